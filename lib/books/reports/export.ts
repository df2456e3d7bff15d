import { db } from "@/db/client";
import { AppError } from "@/lib/base/errors";
import type { Download } from "@/lib/base/types/exports";
import { floatChecks } from "@/lib/books/float/check";
import type { Context } from "@/lib/platform/access/context";
import { FORMATS } from "@/lib/platform/exports/addresses";
import { startDownload } from "@/lib/platform/exports/download";
import { getReport } from "./get";
import { readingRows, SHEETS } from "./sheets";
import { REPORT_TITLES, type ReportName } from "./words";

const FILES = (Object.keys(SHEETS) as ReportName[]).flatMap((name) => FORMATS.map((format) => ({ name, format })));

/** `file` is such as `trial-balance.xlsx`. */
export async function exportReport(ctx: Context, file: string, query: Record<string, string>): Promise<Download> {
  const report = await getReport(ctx, query);
  const wanted = FILES.find(({ name, format }) => file === `${name}.${format}`);
  if (!wanted) throw new AppError("not_found", "There is no such report.");
  if (wanted.name === "vat" && !report.vat)
    throw new AppError("not_found", "This organization is not registered for VAT, so it has no VAT report.");

  const { columns, rows } = SHEETS[wanted.name];
  const { from, to } = report.span;
  const floats = wanted.name === "balances" ? await floatChecks(db(), ctx, to) : [];
  return startDownload(ctx, {
    title: REPORT_TITLES[wanted.name],
    format: wanted.format,
    columns: Object.entries(columns).map(([header, type]) => ({ header, type })),
    batches: (async function* () {
      yield [...rows(report), ...floats.flatMap(readingRows)];
    })(),
    dated: `${from}-to-${to}`,
    detail: `From ${from} to ${to}.`,
  });
}
