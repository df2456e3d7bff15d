import { and, between, eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { postings } from "@/db/schema/ledger";
import { laterDay } from "@/lib/base/days";
import { includedVat, vatPeriods } from "@/lib/base/money/vat";
import type { Owner } from "@/lib/base/types/access";
import type { Span } from "@/lib/base/types/totals";
import { isInvoiced, totalOn } from "@/lib/books/postings/rules";
import { type Activity, activityIn } from "@/lib/ledger/balances";
import type { VatRegistration } from "@/lib/organizations/settings/vat";
import { ownedBy } from "@/lib/platform/access/owned";
import type { VatLine, VatReport } from "./types";
import { VAT_LINES } from "./words";

/**
 * The VAT of the days since registration. An invoice has its own; that of any other sale is worked out, and rounded once
 * for each total. `during` is the whole span's.
 */
export async function vatFor(
  tx: Executor,
  owner: Owner,
  registration: VatRegistration,
  span: Span,
  during: Activity[],
): Promise<VatReport> {
  const lines: VatLine[] = [];
  for (const period of vatPeriods({ from: laterDay(span.from, registration.registeredFrom), to: span.to })) {
    const whole = period.from === span.from && period.to === span.to;
    const activity = whole ? during : await activityIn(tx, owner, period);
    const invoiced = activity.filter((row) => isInvoiced(row) === "yes");
    const uninvoiced = activity.filter((row) => isInvoiced(row) === "no");
    const included = (account: VatLine["account"]) => {
      const gross = totalOn(account, uninvoiced);
      return { account, gross, vat: includedVat(gross, period.percent) };
    };
    const writtenOff = activity.some(({ kind }) => kind === "write_off");
    const totals: Omit<VatLine, keyof typeof period>[] = [
      { account: "receivable", gross: totalOn("receivable", invoiced), vat: totalOn("vat", invoiced) },
      included("sales"),
      included("refunds"),
      { ...included("bad_debts"), vat: writtenOff ? await vatWrittenOff(tx, owner, period) : 0 },
      included("fees"),
    ];
    lines.push(...totals.filter(({ gross, vat }) => gross || vat).map((total) => ({ ...period, ...total })));
  }
  const net = lines.reduce((sum, { account, vat }) => sum + VAT_LINES[account].sign * vat, 0);
  return { ...registration, lines, net };
}

/** Each write-off's share of its own invoice's VAT, less that of any which was paid after all. */
async function vatWrittenOff(tx: Executor, owner: Owner, span: Span): Promise<number> {
  const share = sql`round(${postings.amount}::numeric * ${invoices.vat} / ${invoices.amount})`;
  const [total] = await tx
    .select({ vat: sql`sum(case ${postings.debit} when 'bad_debts' then ${share} else -${share} end)`.mapWith(Number) })
    .from(postings)
    .innerJoin(invoices, eq(invoices.id, postings.sourceId))
    .where(and(ownedBy(postings, owner), eq(postings.kind, "write_off"), between(postings.day, span.from, span.to)));
  return total?.vat ?? 0;
}
