import type { Executor } from "@/db/client";
import { type CreditNote, type Invoice, invoices } from "@/db/schema/invoices";
import { dayOf } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { invoiceUrl } from "@/lib/billing/invoices/get";
import { payable } from "@/lib/parties/debts/rules";
import { loadRow } from "@/lib/platform/rows";
import {
  eftNotes,
  type Issuer,
  loadIssuer,
  type Note,
  type Paper,
  partiesOf,
  type Table,
  underWayNotes,
} from "./paper";
import { handOut, type Issue, type Reader } from "./particulars";
import { type PdfFile, print } from "./print";
import { isTaxInvoice, standardRateOf } from "./rules";

// These check no permission. The customer's first PDF of a tax invoice or its credit note is the original, so make none unasked.

export async function invoicePdf(tx: Executor, invoice: Invoice, reader?: Reader): Promise<PdfFile> {
  return print(tx, await invoicePaper(tx, invoice, reader));
}

export async function creditNotePdf(tx: Executor, note: CreditNote, reader?: Reader): Promise<PdfFile> {
  return print(tx, await creditNotePaper(tx, note, reader));
}

export async function invoicePaper(tx: Executor, invoice: Invoice, reader: Reader = "customer"): Promise<Paper> {
  const { id, reference, status, issuedOn, dueOn, lines, description } = invoice;
  const issuer = await loadIssuer(tx, invoice);
  const issue = await handOut(tx, id, invoice, issuer, reader);
  const head = headOf(invoice, issuer, issue);
  const table = itemsOf(invoice, issue);
  const about = lines.length > 0 && description ? [{ heading: "Description", text: description }] : [];
  return {
    ...head,
    ...titleOf(invoice, issue),
    number: reference,
    marks: status === "void" ? ["Void", ...head.marks] : head.marks,
    facts: { "Invoice number": reference, Date: formatLongDay(issuedOn), Due: formatLongDay(dueOn) },
    tables: [{ ...table, totals: [...(table.totals ?? []), ...paidOf(invoice, issuer)] }],
    notes: [...about, ...waysToPay(invoice, issuer)],
  };
}

export async function creditNotePaper(tx: Executor, note: CreditNote, reader: Reader = "customer"): Promise<Paper> {
  const invoice = await loadRow(tx, invoices, note.invoiceId, "invoice");
  const issuer = await loadIssuer(tx, invoice);
  const issue = await handOut(tx, note.id, invoice, issuer, reader);
  const number = creditNoteNumber(note);
  return {
    ...headOf(invoice, issuer, issue),
    title: "Credit note",
    number,
    notice: invoice.vatNumber && !issue.taxed ? "This is not a credit note for VAT purposes." : undefined,
    facts: {
      Number: number,
      Date: formatLongDay(dayOf(note.createdAt, issuer.timeZone)),
      "For invoice": invoice.reference,
      "Invoice date": formatLongDay(invoice.issuedOn),
    },
    tables: [
      {
        columns: [{ title: "Reason" }, { title: "Credit", width: 100, figures: true }],
        rows: [[note.reason, formatMoney(note.amount)]],
        totals: totalsOf(note, invoice, issue, "Total credit"),
      },
    ],
    notes: [],
  };
}

export function creditNoteNumber({ id }: { id: string }): string {
  return `CN-${id.slice(-8).toUpperCase()}`;
}

function headOf(invoice: Invoice, issuer: Issuer, { particulars, taxed, copy, correctedAt }: Issue) {
  const { organizationId, mode, vatNumber } = invoice;
  const corrected = correctedAt ? `, as corrected on ${formatLongDay(dayOf(correctedAt, issuer.timeZone))}` : "";
  const marks = copy ? [`${copy}${corrected}`] : [];
  return { organizationId, mode, marks, ...partiesOf(issuer, particulars, taxed ? vatNumber : null) };
}

/** From a VAT vendor, even the title "Invoice" makes a tax invoice, so whatever is not one has another. */
function titleOf(invoice: Invoice, { taxed }: Issue): Pick<Paper, "title" | "notice"> {
  const cancelled = invoice.status === "void" ? "This invoice was cancelled. Nothing is owed on it." : undefined;
  if (taxed) return { title: "Tax invoice", notice: cancelled };
  if (invoice.origin === "accounting") {
    const untaxed = invoice.vatNumber ? " It is not a tax invoice." : "";
    const summary = `This summarizes invoice ${invoice.reference}, which was issued separately.${untaxed}`;
    return { title: "Invoice summary", notice: cancelled ?? summary };
  }
  if (!isTaxInvoice(invoice)) return { title: "Invoice", notice: cancelled };
  return { title: "Pro forma invoice", notice: cancelled ?? "This is not a tax invoice. Ask us if you need one." };
}

function itemsOf(invoice: Invoice, issue: Issue): Table {
  const { lines, amount, vat, reference } = invoice;
  const whole = { description: issue.particulars.description ?? `Invoice ${reference}`, quantity: "1", amount, vat };
  const figures = (title: string, width = 80) => ({ title, width, figures: true });
  return {
    columns: [
      { title: "Description" },
      figures("Quantity", 48),
      ...(issue.taxed ? [figures("Excluding VAT"), figures("VAT", 70)] : []),
      figures("Amount"),
    ],
    rows: (lines.length > 0 ? lines : [whole]).map((line) => [
      line.description,
      line.quantity,
      ...(issue.taxed ? [line.amount - line.vat, line.vat, line.amount] : [line.amount]).map((each) =>
        formatMoney(each),
      ),
    ]),
    totals: totalsOf(invoice, invoice, issue, "Total"),
  };
}

type Totals = NonNullable<Table["totals"]>;

function totalsOf(
  { amount, vat }: Pick<Invoice, "amount" | "vat">,
  invoice: Invoice,
  issue: Issue,
  label: string,
): Totals {
  const total = { label, value: formatMoney(amount), strong: true };
  if (!issue.taxed) return [total];
  const percent = standardRateOf(invoice);
  return [
    { label: "Excluding VAT", value: formatMoney(amount - vat) },
    { label: percent ? `VAT at ${percent}%` : "VAT", value: formatMoney(vat) },
    total,
  ];
}

function paidOf({ paid, paidBefore, credited, writtenOff, outstanding }: Invoice, { today }: Issuer): Totals {
  const parts = Object.entries({ Paid: paid + paidBefore, "Credit notes": credited, "Written off": writtenOff })
    .filter(([, amount]) => amount > 0)
    .map(([label, amount]) => ({ label, value: formatMoney(-amount) }));
  const left = { label: `Outstanding on ${formatLongDay(today)}`, value: formatMoney(outstanding), strong: true };
  return parts.length > 0 ? [...parts, left] : [];
}

/** Nobody is asked for what a debit is about to take. */
function waysToPay(invoice: Invoice, issuer: Issuer): Note[] {
  if (invoice.status !== "open") return [];
  const [link, free] = [invoiceUrl(invoice), payable(invoice)];
  return [
    ...underWayNotes(invoice.outstanding - free),
    ...(link ? [{ heading: free > 0 ? "Pay online" : "See it online", text: link, link }] : []),
    ...(free > 0 ? eftNotes(issuer, invoice.reference) : []),
  ];
}
