import type { Executor } from "@/db/client";
import { laterDay } from "@/lib/base/days";
import { includedVat, vatPeriods } from "@/lib/base/money/vat";
import type { Owner } from "@/lib/base/types/access";
import type { Span } from "@/lib/base/types/totals";
import { totalOn } from "@/lib/books/postings/rules";
import { type Activity, activityIn } from "@/lib/ledger/balances";
import type { VatRegistration } from "@/lib/organizations/settings/vat";
import type { VatLine, VatReport } from "./types";

/** The VAT included in the days since registration, rounded once for each total. `during` is the whole span's. */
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
    for (const account of ["sales", "refunds", "fees"] as const) {
      const gross = totalOn(account, activity);
      if (gross !== 0) lines.push({ ...period, account, gross, vat: includedVat(gross, period.percent) });
    }
  }
  const net = lines.reduce((sum, { account, vat }) => sum + (account === "sales" ? vat : -vat), 0);
  return { ...registration, lines, net };
}
