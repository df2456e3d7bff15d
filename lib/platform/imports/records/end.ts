import { and, eq, isNotNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type FileImport, fileImports, importFiles, importRows } from "@/db/schema/file-imports";
import { DAY, fromNow } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK, recordAbout } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { importToChange, NO_ROWS, totalsOf } from "./load";
import { ROWS_DAYS } from "./rules";
import { describeImport } from "./words";

export const waitingRows = (id: string) => and(eq(importRows.importId, id), isNotNull(importRows.value));

/** Discards a draft, or stops an import where it is. */
export async function cancelImport(ctx: Context, id: string): Promise<void> {
  await db().transaction(async (tx) => {
    const row = await importToChange(tx, ctx, id);
    if (row.status === "finished") throw new AppError("conflict", "This import has finished. Nothing is left to stop.");
    if (row.status === "draft") await discard(tx, row, ctx.actor, null);
    if (row.status !== "running") return;
    const notes = ["The import was stopped before this row."];
    await tx.update(importRows).set({ outcome: "left_out", value: null, notes }).where(waitingRows(id));
    await end(tx, row, ctx.actor, "cancelled");
  });
}

export async function end(
  tx: Transaction,
  { kind, ...row }: FileImport,
  actor: Actor,
  status: "finished" | "cancelled",
): Promise<void> {
  const totals = await totalsOf(tx, row.id);
  await updateRow(tx, fileImports, row.id, { status, totals, dueAt: fromNow(ROWS_DAYS * DAY) });
  await recordAbout(tx, row, actor, {
    type: `fileImport.${status}`,
    summary: status === "finished" ? "The import finished" : "The import was stopped",
    detail: describeImport(kind, totals, true),
  });
}

export async function discard(tx: Transaction, draft: FileImport, actor: Actor, why: string | null): Promise<void> {
  await forgetRows(tx, draft.id);
  await updateRow(tx, fileImports, draft.id, { status: "cancelled", totals: NO_ROWS, dueAt: null });
  await recordAbout(tx, draft, actor, {
    type: "fileImport.cancelled",
    summary: "The draft was discarded",
    detail: why,
  });
}

/** For an erasure. A file can name someone in any cell, also one that is not read, so none is kept. */
export async function discardDrafts(tx: Transaction, owner: Owner): Promise<void> {
  const drafts = and(ownedBy(fileImports, owner), eq(fileImports.status, "draft"));
  for (const draft of await tx.select().from(fileImports).where(drafts).for("no key update"))
    await discard(tx, draft, PAYDESK, "A customer was erased, and the file may have named them. Upload it again.");
}

export async function forgetRows(tx: Transaction, id: string): Promise<void> {
  await tx.delete(importFiles).where(eq(importFiles.importId, id));
  await tx.delete(importRows).where(eq(importRows.importId, id));
}
