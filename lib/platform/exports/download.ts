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

export interface Naming {
  title: string;
  /** Ends the file's name. */
  dated: string;
  /** What was asked for, for the audit log. */
  detail: string | null;
}

export interface Content {
  /** The format, as the audit log names it. */
  label: string;
  ending: string;
  contentType: string;
  chunks: AsyncGenerator<Uint8Array>;
}

export function exportName(ctx: Context, { title, dated }: Naming): string {
  return [ctx.mode === "test" && "test", title.toLowerCase().replace(/\W+/g, "-"), dated].filter(Boolean).join("-");
}

/** Records an export, and gives its file as a stream that reads rows only as fast as they are taken. */
export async function startFile(ctx: Context, naming: Naming, content: Content): Promise<Download> {
  const { label, ending, contentType, chunks } = content;
  await recordEvent(db(), ctx, {
    subjectId: ctx.organizationId,
    type: "export.started",
    summary: `Export of ${naming.title} to ${label}`,
    detail: naming.detail,
  });
  return { name: `${exportName(ctx, naming)}.${ending}`, contentType, body: toStream(chunks) };
}

export function startDownload(
  ctx: Context,
  { format, ...request }: Naming & Omit<Sheet, "timeZone"> & { format: Format },
): Promise<Download> {
  const { timeZone } = ctx;
  const columns = request.columns.map(({ header, type }) => ({
    type,
    header: type === "time" ? `${header} (${timeZone})` : header,
  }));
  const { write, ...type } = WRITERS[format];
  return startFile(ctx, request, { ...type, ending: format, chunks: write({ ...request, columns, timeZone }) });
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
