import type { SheetRow } from "@/lib/base/types/imports";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf, quoted } from "@/lib/platform/imports/text";
import type { InvoiceField } from "./fields";

/** Why a row is no debt. One that has `ended` was a debt once, so it may be here already. */
export interface NoDebt {
  why: string;
  ended?: "paid" | "void";
}

export const PAID: NoDebt = { why: "It is paid already.", ended: "paid" };

export const CREDIT: NoDebt = {
  why: "It is a credit, not an invoice. What of it is unused is not imported: give that as a credit note here.",
};

const TYPES: [RegExp, NoDebt][] = [
  [/bill|accpay|purchase|supplier/, { why: "It is a supplier's, not a customer's." }],
  [/credit|overpayment|prepayment/, CREDIT],
  [/^(quot|estimate|proforma|salesorder|payment|receipt)/, { why: "It is not an invoice." }],
];

const STATUSES: [RegExp, NoDebt | null][] = [
  [
    /^(|open|unpaid|notpaid|(over|past)?due|outstanding|owing|awaitingpayment|authori[sz]ed|approved|(un)?sent|issued)$/,
    null,
  ],
  [/^(paid(infull)?|fullypaid|settled|betaal)$/, PAID],
  [/^(void(ed)?|deleted|cancell?ed|writtenoff)$/, { why: "It was voided or written off.", ended: "void" }],
  [/^(draft|awaitingapproval|submitted)$/, { why: "It is a draft, and has not been issued." }],
];

/** What a row's type, status and currency say against importing it. A status that is not known is an error. */
export function whyNoDebt(table: Table<InvoiceField>, row: SheetRow): NoDebt | undefined {
  const [type, status] = [keyOf(table.text(row, "type")), keyOf(table.text(row, "status"))];
  const other = TYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (other) return other;
  const currency = table.text(row, "currency");
  if (!/^(zar|r|rands?|)$/.test(keyOf(currency)))
    return { why: `It is in ${quoted(currency)}, and Paydesk collects only rand.` };

  const known = STATUSES.find(([pattern]) => pattern.test(status));
  if (known) return known[1] ?? undefined;
  if (!/^part(ly|ial|ially)?(paid)?$/.test(status))
    table.fail(
      row,
      "status",
      `${quoted(table.text(row, "status"))} is not a known status. Use open, paid, void or draft.`,
    );
  else if (!table.text(row, "paid") && !table.text(row, "owing"))
    table.fail(row, "status", 'Say how much is paid, in a column "Paid".');
}
