import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { importFiles } from "@/db/schema/file-imports";
import { unseal } from "@/lib/base/crypto/seal";
import { AppError } from "@/lib/base/errors";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { DATE_ORDERS } from "@/lib/base/types/imports";
import type { Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { choicesOf, columnChoices } from "../choices";
import { importerOf } from "./importer";
import { importToChange } from "./load";
import { readForPreview } from "./preview";

const NO_DRAFT = "Only a draft's columns can be changed.";

const schema = columnChoices.extend({ id: line("an import's id", 40), dateOrder: optional(z.enum(DATE_ORDERS)) });

/** Reads a draft's file again, with the sheet, columns and order of dates that a person chose. */
export async function mapImportColumns(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { id, dateOrder, ...chosen } = parseInput(schema, raw);
  const { kind } = await importToChange(db(), ctx, id);
  const file = await findRow(db(), importFiles, eq(importFiles.importId, id));
  if (!file) throw new AppError("conflict", NO_DRAFT);
  const bytes = Buffer.from(unseal([id, "content"], file.sealedContent), "base64");
  const choices = { ...choicesOf(chosen, file.layout?.sheet), dateOrder };
  const store = await readForPreview(ctx, importerOf(kind), bytes, choices);

  await db().transaction(async (tx) => {
    if ((await importToChange(tx, ctx, id)).status !== "draft") throw new AppError("conflict", NO_DRAFT);
    await store(tx, id);
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "fileImport.mapped",
      summary: "The columns were chosen by hand",
    });
  });
  return { id };
}
