import { z } from "zod";
import { db } from "@/db/client";
import { log } from "@/lib/base/logging/log";
import type { Download, Sheet } from "@/lib/base/types/exports";
import type { Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { FORMATS, type Format } from "./addresses";
import { streamCsv } from "./csv";
import { XLSX_TYPE } from "./xlsx/parts";
import { streamXlsx } from "./xlsx/stream";

const WRITERS = {
  csv: { label: "CSV", contentType: "text/csv; charset=utf-8", write: streamCsv },
  xlsx: { label: "xlsx", contentType: XLSX_TYPE, write: streamXlsx },
};

interface Request extends Omit<Sheet, "timeZone"> {
  format: Format;
  /** Ends the file's name. */
  dated: string;
  /** What was asked for, for the audit log. */
  detail: string | null;
}

/** Records an export, and gives its file as a stream that reads rows only as fast as they are taken. */
export async function startDownload(ctx: Context, { format, dated, detail, ...sheet }: Request): Promise<Download> {
  await recordEvent(db(), ctx, {
    subjectId: ctx.organizationId,
    type: "export.started",
    summary: `Export of ${sheet.title} to ${WRITERS[format].label}`,
    detail,
  });

  const { timeZone } = ctx;
  const columns = sheet.columns.map(({ header, type }) => ({
    type,
    header: type === "time" ? `${header} (${timeZone})` : header,
  }));
  const words = [ctx.mode === "test" && "test", sheet.title.toLowerCase().replace(/\W+/g, "-"), dated];
  return fileOf(words.filter(Boolean).join("-"), format, { ...sheet, columns, timeZone });
}

export function fileOf(name: string, format: Format, sheet: Sheet): Download {
  const { contentType, write } = WRITERS[format];
  return { name: `${name}.${format}`, contentType, body: toStream(write(sheet)) };
}

/** For a query's `format`. An address without one is a program's, and gives CSV. */
export const formatField = z.enum(FORMATS, "Choose csv or xlsx.").default("csv");

function toStream(chunks: AsyncGenerator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await chunks.next().catch((error: unknown) => {
          log.error({ err: error }, "An export failed part of the way through");
          // The server prints what a stream throws, and a failed query lists its parameters.
          throw new Error("The export failed.");
        });
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      async cancel() {
        await chunks.return(undefined);
      },
    },
    { highWaterMark: 0 },
  );
}
