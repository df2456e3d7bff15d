import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type ImportSkip, importSkips, imports } from "@/db/schema/imports";
import { authorize, type Context } from "@/lib/access/context";
import { ownConnection } from "@/lib/connections/load";
import { scopeOf } from "@/lib/providers/stitch/history";
import { STAGES, type Stage, type StageProgress } from "./types";

const LISTED = 20;

export type StageState = "no_scope" | "waiting" | "reading" | "refused" | "done";

export interface ImportView {
  stages: (StageProgress & { stage: Stage; state: StageState })[];
  /** When the last pass ended. */
  checkedAt: Date | null;
  error: string | null;
  skipped: { count: number; latest: ImportSkip[] };
}

export async function getImport(ctx: Context, connectionId: string): Promise<ImportView> {
  authorize(ctx, "connections.read");
  const { id, scopes } = await ownConnection(db(), ctx, connectionId);
  const skips = eq(importSkips.connectionId, id);
  const [[row], count, latest] = await Promise.all([
    db().select().from(imports).where(eq(imports.connectionId, id)),
    db().$count(importSkips, skips),
    db().select().from(importSkips).where(skips).orderBy(desc(importSkips.createdAt)).limit(LISTED),
  ]);

  function stateOf(stage: Stage, progress?: StageProgress): StageState {
    if (!scopes.includes(scopeOf(stage))) return "no_scope";
    if (progress?.refusal) return "refused";
    if (progress?.through) return "done";
    return row?.stage === stage ? "reading" : "waiting";
  }
  return {
    stages: STAGES.map((stage) => {
      const progress = row?.progress[stage];
      return { stage, read: 0, ...progress, state: stateOf(stage, progress) };
    }),
    checkedAt: row?.finishedAt ?? null,
    error: row?.error ?? null,
    skipped: { count, latest },
  };
}
