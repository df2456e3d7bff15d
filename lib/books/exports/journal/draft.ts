import { and, eq, gt, gte, lte, not, or, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { exportedPostings } from "@/db/schema/journal";
import { postings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { Destination, Detail, JournalSettings } from "@/lib/base/types/exports";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { DESTINATIONS } from "./destinations";
import type { Total } from "./entry";
import { IMPORTED } from "./imported";
import type { ExportInput } from "./input";
import { latestExport } from "./load";
import { getJournalSettings } from "./settings";
import { totalsByAccount } from "./summary";
import { inXero, isVat, xeroCode } from "./xero-rules";

interface Draft {
  destination: Destination;
  number: number;
  detail: Detail;
  startDay: string;
  startedAt: Date;
  to: string;
  settings: JournalSettings;
  /** The condition for the postings that it takes. */
  isNew: SQL | undefined;
}

/** A destination's next export. Postings commit out of order and are backdated, so each is asked whether it has gone. */
export async function draftExport(tx: Executor, ctx: Context, input: ExportInput): Promise<Draft> {
  const { destination, from, by: detail, to = dayOf(now(), ctx.timeZone) } = input;
  const latest = await latestExport(tx, ctx, destination);
  const start = from ? { startDay: from, startedAt: now() } : latest;
  if (!start) throw invalidField("from", "Enter the first day that your books do not have yet.");
  const { startDay, startedAt } = start;
  const { account } = DESTINATIONS[destination];
  const isNew = and(
    ownedBy(postings, ctx),
    lte(postings.day, to),
    not(IMPORTED),
    // Late news of the days before the start is in nobody's books yet.
    or(gte(postings.day, startDay), gt(postings.recordedAt, startedAt)),
    account && or(eq(postings.debit, account), eq(postings.credit, account)),
    sql`not exists (select from ${exportedPostings} sent
      where sent.posting_id = postings.id and sent.destination = ${destination})`,
  );
  const settings = await getJournalSettings(ctx, tx);
  return { destination, number: (latest?.number ?? 0) + 1, detail, startDay, startedAt, to, settings, isNew };
}

export interface Extent {
  firstDay: string;
  lastDay: string;
  entries: number;
  hasVat: boolean;
}

/** What these totals make of a draft. It refuses an export that is empty, or that its program would refuse. */
export function extentOf(draft: Draft, totals: Total[]): Extent {
  const [first, last] = [totals[0], totals.at(-1)];
  if (!first || !last) {
    const earlier = draft.number > 1 ? " To get an earlier file again, download it under Past exports." : "";
    throw new AppError("conflict", `Nothing is new up to ${formatLongDay(draft.to)}.${earlier}`);
  }
  if (draft.destination === "xero") requireCodes(draft.settings, totals);
  const entries = draft.detail === "day" ? totals.length : totals.reduce((sum, { count }) => sum + count, 0);
  return { firstDay: first.day, lastDay: last.day, entries, hasVat: totals.some(isVat) };
}

function requireCodes(settings: JournalSettings, totals: Total[]): void {
  const missing = totalsByAccount(totals.map((total) => inXero(settings, total))).filter(
    ({ account }) => !xeroCode(settings, account),
  );
  if (missing.length === 0) return;
  const names = new Intl.ListFormat("en-GB").format(missing.map(({ account }) => ACCOUNT_NAMES[account]));
  throw new AppError("conflict", `Xero needs an account code for ${names}. Enter the codes under Xero codes.`);
}
