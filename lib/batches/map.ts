import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { batchFiles } from "@/db/schema/batches";
import type { Context } from "@/lib/access/context";
import { AppError, invalidField } from "@/lib/errors";
import { line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { unseal } from "@/lib/secrets/seal";
import { lockToChange } from "./lock";
import { readIntoBatch } from "./read";
import { changeBatch } from "./record";

const ROW_NUMBER = "Enter a row's number, or leave it empty.";

const schema = z.object({
  id: line("a batch's id", 40),
  sheet: optional(z.string().max(100)),
  /** Left out where the file has no headings. */
  headerRow: optional(
    z.coerce
      .number(ROW_NUMBER)
      .int(ROW_NUMBER)
      .min(1, ROW_NUMBER)
      .max(2 ** 20, ROW_NUMBER),
  ),
  mapping: z.record(z.string().max(40), optional(z.coerce.number().int().min(0).max(255))).default({}),
});

/** Reads a draft's file again, with the sheet, heading row and columns that a person chose. */
export async function mapBatchColumns(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { id, sheet, headerRow = null, mapping } = parseInput(schema, raw);
  await db().transaction(async (tx) => {
    const batch = await lockToChange(tx, ctx, id);
    const [file] = await tx.select().from(batchFiles).where(eq(batchFiles.batchId, id));
    if (batch.status !== "draft" || !file)
      throw new AppError("conflict", "Only an uploaded draft's columns can be changed.");
    const chosen = Object.entries(mapping).filter(([, column]) => column !== undefined);
    const twice = chosen.find(([, column], index) => chosen.findIndex(([, other]) => other === column) < index);
    if (twice) throw invalidField(`mapping.${twice[0]}`, "This column is already chosen for another field.");

    // The columns on screen were the old sheet's, so another sheet is read afresh.
    const otherSheet = sheet !== undefined && sheet !== batch.layout?.sheet;
    const bytes = Buffer.from(unseal([id, "content"], file.sealedContent), "base64");
    const read = await readIntoBatch(tx, batch, bytes, otherSheet ? { sheet } : { sheet, headerRow, mapping });
    await changeBatch(tx, batch, ctx.actor, read, { type: "mapped", summary: "The columns were chosen by hand" });
  });
  return { id };
}
