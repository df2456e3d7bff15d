import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { imports } from "@/db/schema/imports";
import { softySyncs } from "@/db/schema/softycomp";
import { found } from "@/lib/errors";
import { importPage } from "@/lib/history/page";
import { STAGE_WORDS, type Stage } from "@/lib/history/types";
import { ProviderError } from "@/lib/providers/errors";
import { scopeOf } from "@/lib/providers/stitch/history";
import { syncSoftyComp } from "@/lib/softycomp/sync";

/** Without these, Paydesk cannot tell what it has already sent. Deposits and settlements can follow later. */
const NEEDED: Stage[] = ["link", "linked_account", "refund", "payout"];

/** Has the connection's ordinary import make a whole pass that began after the restore. */
export async function readHistory(connection: Connection, { until }: { until: Date }): Promise<string[]> {
  await (connection.provider === "stitch" ? readStitch : readSoftyComp)(connection, until);
  return [];
}

async function readStitch(connection: Connection, restoredAt: Date): Promise<void> {
  const load = async () =>
    found(await db().select().from(imports).where(eq(imports.connectionId, connection.id)), "import");
  const needed = NEEDED.filter((stage) => connection.scopes.includes(scopeOf(stage)));
  const { id } = await load();
  for (let more = true; ; more = await importPage(id)) {
    const { progress } = await load();
    const behind = needed.find((stage) => new Date(progress[stage]?.through ?? 0) < restoredAt);
    if (!behind) return;
    if (more) continue;
    const list = STAGE_WORDS[behind].list.toLowerCase();
    throw new ProviderError("refused", "no_list", `Stitch did not list ${list}. ${progress[behind]?.refusal ?? ""}`);
  }
}

async function readSoftyComp({ id }: Connection, restoredAt: Date): Promise<void> {
  await syncSoftyComp(id);
  const { syncedAt, error } = found(await db().select().from(softySyncs).where(eq(softySyncs.id, id)), "connection");
  if (syncedAt && syncedAt >= restoredAt) return;
  throw new ProviderError("retry", "unread", error ?? "Softy Comp's lists are still being read.");
}
