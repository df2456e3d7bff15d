import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { batchFiles } from "@/db/schema/batches";
import { unseal } from "@/lib/base/crypto/seal";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { choicesOf, columnChoices } from "@/lib/platform/imports/choices";
import { findRow } from "@/lib/platform/rows";
import { findBatch, lockBatch } from "./load";
import { readBatchFile } from "./read";
import { changeBatch } from "./record";

const NO_DRAFT = "Only an uploaded draft's columns can be changed.";

const schema = columnChoices.extend({ id: line("a batch's id", 40) });

/** Reads a draft's file again, with the sheet, heading row and columns that a person chose. */
export async function mapBatchColumns(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { id, ...chosen } = parseInput(schema, raw);
  const seen = await findBatch(db(), ctx, id);
  authorize(ctx, `${seen.kind}s.write`);
  const itsFile = eq(batchFiles.batchId, id);
  const file = await findRow(db(), batchFiles, itsFile);
  if (seen.status !== "draft" || !file) throw new AppError("conflict", NO_DRAFT);

  const bytes = Buffer.from(unseal([id, "content"], file.sealedContent), "base64");
  const store = await readBatchFile(ctx, seen.kind, bytes, choicesOf(chosen, seen.layout?.sheet));

  await db().transaction(async (tx) => {
    const batch = await lockBatch(tx, id);
    // It may have been confirmed, discarded or erased while its file was read.
    if (batch.status !== "draft" || (await tx.$count(batchFiles, itsFile)) === 0)
      throw new AppError("conflict", NO_DRAFT);
    const read = await store(tx, batch);
    await changeBatch(tx, batch, ctx.actor, read, { type: "mapped", summary: "The columns were chosen by hand" });
  });
  return { id };
}
