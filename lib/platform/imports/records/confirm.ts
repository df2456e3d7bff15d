import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { fileImports, importFiles } from "@/db/schema/file-imports";
import { now } from "@/lib/base/clock";
import { AppError, found } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { updateRow } from "@/lib/platform/rows";
import { importToChange } from "./load";
import { describeImport, workIn } from "./words";

const schema = z.object({
  id: line("an import's id", 40),
  version: z.string().max(40),
  inBooks: z.stringbool().default(false),
});

/** Starts importing the rows that the preview said it would add or change. A repeat does nothing. */
export async function confirmImport(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { id, version, inBooks } = parseInput(schema, raw);
  await db().transaction(async (tx) => {
    const draft = await importToChange(tx, ctx, id);
    if (draft.status === "cancelled")
      throw new AppError("conflict", "This import was cancelled. Upload its file again.");
    if (draft.version !== version)
      throw new AppError("changed", "This file was read again with other columns. Check its rows first.");
    if (draft.status !== "draft") return;
    const files = await tx
      .delete(importFiles)
      .where(eq(importFiles.importId, id))
      .returning({ problems: importFiles.problems });
    const [problem] = found(files, "file").problems;
    if (problem || workIn(draft.totals) === 0)
      throw new AppError("conflict", problem ?? "This file has nothing to import.");

    const booked = draft.inBooks || inBooks;
    await updateRow(tx, fileImports, id, { status: "running", inBooks: booked, confirmedBy: ctx.actor, dueAt: now() });
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "fileImport.confirmed",
      summary: "The import was confirmed",
      detail: describeImport(draft.kind, draft.totals, false),
    });
    await enqueue(tx, "advance_import", [id]);
  });
  return { id };
}
