import { parseInput } from "@/lib/base/input/parse";
import type { Download } from "@/lib/base/types/exports";
import { authorize, type Context } from "@/lib/platform/access/context";
import type { Format } from "@/lib/platform/exports/addresses";
import { startDownload } from "@/lib/platform/exports/download";
import { getJournalAccounts } from "./accounts";
import { journalSheet } from "./formats/sheet";
import { journalInput } from "./input";
import { eachDay, eachPosting } from "./read";

/** All of some days, whether or not it was exported before. Nothing is remembered. */
export async function exportJournal(
  ctx: Context,
  { format, query }: { format: Format; query: unknown },
): Promise<Download> {
  authorize(ctx, "exports.read");
  const { by, from, to } = parseInput(journalInput, query);
  const entries = (by === "day" ? eachDay : eachPosting)(ctx, { from, to });
  return startDownload(ctx, {
    ...journalSheet(entries, await getJournalAccounts(ctx)),
    format,
    dated: `${from}-to-${to}`,
    detail: `From ${from} to ${to}, by ${by}.`,
  });
}
