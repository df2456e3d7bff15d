import { z } from "zod";
import { db } from "@/db/client";
import { journalExports } from "@/db/schema/journal";
import { parseInput } from "@/lib/base/input/parse";
import type { Destination, Download } from "@/lib/base/types/exports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { type Content, exportName, formatField, startDownload, startFile } from "@/lib/platform/exports/download";
import { countFiles, DESTINATIONS, entriesPerFile } from "./destinations";
import { csvFiles } from "./formats/csv-files";
import { hledgerJournal } from "./formats/hledger";
import { type Layout, quickBooksJournal, xeroJournal, xeroStatement } from "./formats/layouts";
import { ofxStatement } from "./formats/ofx";
import { journalSheet } from "./formats/sheet";
import { entriesOf } from "./load";

/** The file of an export that was made, as often as it is asked for. Only Paydesk's own journal takes a `format`. */
export async function downloadExport(ctx: Context, input: { id: string; format?: string }): Promise<Download> {
  authorize(ctx, "exports.read");
  const { format } = parseInput(z.object({ format: formatField }), input);
  const record = await findOwned(db(), journalExports, ctx, input.id, "export");
  const { destination, number, firstDay, lastDay, settings } = record;
  const { label } = DESTINATIONS[destination];
  const entries = entriesOf(record);
  const naming = {
    title: destination === "journal" ? "Journal" : label,
    dated: `${number}-${firstDay}-to-${lastDay}`,
    detail: `The file of export ${number}.`,
  };
  if (destination === "journal")
    return startDownload(ctx, { ...naming, ...journalSheet(entries, settings.accounts), format });

  const [count, perFile] = [countFiles(record), entriesPerFile(record)];
  const csv = (layout: Layout) =>
    csvFiles(layout, entries, { name: exportName(ctx, naming), count, perFile, madeAt: record.createdAt });
  const writers: Record<Exclude<Destination, "journal">, () => Content> = {
    xero: () => csv(xeroJournal(settings)),
    xero_float: () => csv(xeroStatement("float")),
    xero_clearing: () => csv(xeroStatement("clearing")),
    quickbooks: () => csv(quickBooksJournal(settings)),
    sage_float: () => ofxStatement(entries, "float", record),
    sage_clearing: () => ofxStatement(entries, "clearing", record),
    hledger: () => hledgerJournal(entries, settings.accounts),
  };
  return startFile(ctx, naming, writers[destination]());
}
