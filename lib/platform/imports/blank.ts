import { Readable } from "node:stream";
import type { Download } from "@/lib/base/types/exports";
import type { Context } from "@/lib/platform/access/context";
import type { Format } from "@/lib/platform/exports/addresses";
import { fileOf } from "@/lib/platform/exports/download";

/** A sheet to fill in. A workbook's columns are text, so that Excel keeps every digit of a long number. */
export function blankFile({ timeZone }: Context, title: string, headings: string[], format: Format): Download {
  return fileOf(title.toLowerCase(), format, {
    title,
    timeZone,
    columns: headings.map((header) => ({ header, type: header === "Amount" ? "amount" : "text" })),
    batches: Readable.from([]),
  });
}
