import { db } from "@/db/client";
import { addDays } from "@/lib/base/days";
import { parseInput } from "@/lib/base/input/parse";
import type { Download } from "@/lib/base/types/exports";
import { activityIn, balancesOf } from "@/lib/ledger/balances";
import { authorize, type Context } from "@/lib/platform/access/context";
import type { Format } from "@/lib/platform/exports/addresses";
import { startDownload, startFile } from "@/lib/platform/exports/download";
import { hledgerJournal } from "./formats/hledger";
import { journalSheet } from "./formats/sheet";
import { lessImported } from "./imported";
import { journalInput } from "./input";
import { eachDay, eachPosting } from "./read";
import { getJournalSettings } from "./settings";

/** All of some days, whether or not it was exported before. Nothing is remembered. */
export async function exportJournal(
  ctx: Context,
  { format, query }: { format: Format | "hledger"; query: unknown },
): Promise<Download> {
  authorize(ctx, "exports.read");
  const { by, from, to } = parseInput(journalInput, query);
  const { accounts } = await getJournalSettings(ctx);
  const entries = (by === "day" ? eachDay : eachPosting)(ctx, { from, to });
  const naming = { title: "Journal", dated: `${from}-to-${to}`, detail: `From ${from} to ${to}, by ${by}.` };
  if (format !== "hledger") return startDownload(ctx, { ...naming, ...journalSheet(entries, accounts), format });

  const day = addDays(from, -1);
  const balances = balancesOf([
    ...(await activityIn(db(), ctx, { to: day })),
    ...(await lessImported(ctx, { to: day })),
  ]);
  return startFile(ctx, naming, hledgerJournal(entries, accounts, { day, balances }));
}
