import { z } from "zod";
import { line, optional } from "@/lib/base/input/fields";
import type { Choices, Parsed, Reading, SheetRow, Source } from "@/lib/base/types/imports";
import { REFUND_REASONS, type RefundReason } from "@/lib/base/types/movements";
import { REFERENCE_LENGTH } from "@/lib/movements/refunds/rules";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import type { FieldSpec, Kind } from "@/lib/platform/imports/layout";
import { bytesOf } from "@/lib/platform/imports/open";
import { orRefused, readTable } from "@/lib/platform/imports/read";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf, quoted } from "@/lib/platform/imports/text";
import { isTotalLabel } from "@/lib/platform/imports/totals";
import { batchRows, CURRENCY_FIELD } from "./batch";
import { NETCASH_AS_REFUNDS } from "./layouts/netcash";

export const REFUND_FIELDS = {
  payment: {
    label: "Payment",
    names:
      "payment id, paydesk id, stitch id, provider id, payment request id, transaction id, payment, id, payment reference, payment ref, original reference, order reference, order number, order no, order id, order, betaling, reference, ref, verwysing",
  },
  amount: {
    label: "Amount",
    names: "amount, amt, refund amount, amount to refund, refund, value, quantity, bedrag",
    neverRank: true,
  },
  reason: { label: "Reason", names: "refund reason, reason for refund, reason, rede" },
  reference: {
    label: "Reference",
    names: "refund reference, refund ref, their reference, their ref, beneficiary reference, reference, ref, verwysing",
  },
  debtStands: { label: "Still owed", names: "still owed, debt stands" },
  currency: CURRENCY_FIELD,
} satisfies Record<string, FieldSpec>;

type RefundField = keyof typeof REFUND_FIELDS;

export interface RefundRow {
  /** A payment's id, its id at Stitch, or its reference. The caller looks it up, and refuses one that fits several. */
  payment: string;
  /** Cents. */
  amount: number;
  reason: RefundReason | null;
  reference: string | null;
  /** Whether what it takes out of invoices is owed again, if the file says. */
  debtStands?: boolean | null;
}

const KIND: Kind<RefundField> = {
  fields: REFUND_FIELDS,
  layouts: [NETCASH_AS_REFUNDS],
  missing: (mapping) => (["payment", "amount"] as const).filter((field) => mapping[field] === undefined),
  isEntry,
};

const PAYMENT = line("a payment's id or reference", 255);
const REFERENCE = optional(line("a reference", REFERENCE_LENGTH));
const YES_OR_NO = z.stringbool({
  truthy: ["yes", "y", "true", "ja"],
  falsy: ["no", "n", "false", "nee"],
  error: "Use yes or no.",
});
const REASONS = new Map<string, RefundReason>([
  ...(Object.entries(REFUND_REASONS) as [RefundReason, string][]).flatMap(([id, label]) => [
    [keyOf(id), id] as const,
    [keyOf(label), id] as const,
  ]),
  ["fraud", "fraudulent"],
  ["requested", "requested_by_user"],
  ["requestedbycustomer", "requested_by_user"],
  ["customerrequest", "requested_by_user"],
]);

/** The refunds in a CSV file, a workbook or pasted text. Bad input never throws: it is in `errors`. */
export function readRefunds(
  source: Source,
  choices: Choices<RefundField> = {},
): Promise<Reading<RefundField, RefundRow>> {
  return orRefused(() =>
    readTable(bytesOf(source), KIND, choices, (table) =>
      batchRows(table, (row) => isTotal(table, row)).map(({ row, amount }) => {
        table.checkDigits(row, "payment");
        table.checkDigits(row, "reference");
        return table.result<RefundRow>(row, {
          payment: table.check(row, "payment", PAYMENT),
          amount,
          reason: table.take(row, "reason", reasonOf(table.text(row, "reason"))),
          reference: table.check(row, "reference", REFERENCE) ?? null,
          ...(table.text(row, "debtStands") && { debtStands: table.check(row, "debtStands", YES_OR_NO) }),
        });
      }),
    ),
  );
}

function isTotal(table: Table<RefundField>, row: SheetRow): boolean {
  const payment = table.text(row, "payment");
  return payment ? isTotalLabel(payment) && !table.text(row, "reason") : row.cells.some(isTotalLabel);
}

/** Words beside a number, as in "Batch, 12", are a title unless the list names its payments in words too. */
function isEntry(table: Table<RefundField>, row: SheetRow): boolean {
  const payment = table.text(row, "payment");
  if (!payment || payment.endsWith(":") || isTotal(table, row) || !looksLikeAmount(table.text(row, "amount")))
    return false;
  const inWords = (each: SheetRow) => /^[^\d_]+$/.test(table.text(each, "payment")) && !isTotal(table, each);
  return !inWords(row) || REASONS.has(keyOf(table.text(row, "reason"))) || table.rows.some(inWords);
}

function reasonOf(text: string): Parsed<RefundReason | null> {
  const value = text ? REASONS.get(keyOf(text)) : null;
  return value === undefined
    ? { error: `${quoted(text)} is not a reason. Use requested, duplicate or fraudulent.` }
    : { value };
}
