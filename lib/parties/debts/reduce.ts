import type { Transaction } from "@/db/client";
import { type CreditNote, creditNotes, type Invoice } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { append } from "@/lib/ledger/post";
import { newRow } from "@/lib/platform/access/owned";
import { insertRow } from "@/lib/platform/rows";
import { type By, changeAccount } from "./change";
import { creditable, rowOf, vatIn } from "./rules";

// The ways in which a debt ends without money. Whatever had been paid beyond what is left becomes the customer's credit.

type Named = Pick<Invoice, "id" | "customerId">;
type Note = Pick<CreditNote, "amount" | "reason"> & Partial<Pick<CreditNote, "id" | "refundId">>;

async function changeInvoice(
  tx: Transaction,
  by: By,
  { id, customerId }: Named,
  reason: string,
  edit: (invoice: Invoice) => void | Promise<void>,
): Promise<void> {
  await changeAccount(tx, by, { customerId, invoiceIds: [id], reason }, ({ invoices }) => edit(rowOf(invoices, id)));
}

/** A repeat changes nothing. */
export function voidDebt(tx: Transaction, by: By, named: Named, reason: string): Promise<void> {
  return changeInvoice(tx, by, named, reason, async (invoice) => {
    if (invoice.status === "void") return;
    if (invoice.paidBefore > 0)
      throw new AppError(
        "conflict",
        "Part of this invoice was paid before it was imported. Give a credit note for the rest.",
      );
    invoice.status = "void";
    const vat = invoice.vat - vatIn(invoice, invoice.credited);
    await append(tx, [
      { source: invoice, at: now(), kind: "void", amount: invoice.amount - invoice.credited - vat },
      { source: invoice, at: now(), kind: "void_vat", amount: vat },
    ]);
  });
}

/** Gives up on all that is outstanding. A repeat changes nothing. */
export function writeOffDebt(tx: Transaction, by: By, named: Named, reason: string): Promise<void> {
  return changeInvoice(tx, by, named, reason, (invoice) => {
    if (invoice.status === "paid" || invoice.status === "void")
      throw new AppError("conflict", `This invoice is ${invoice.status}, so there is nothing to write off.`);
    invoice.writtenOff += invoice.outstanding;
  });
}

export function creditDebt(tx: Transaction, by: By, named: Named, note: Note): Promise<void> {
  return changeInvoice(tx, by, named, note.reason, async (invoice) => {
    if (note.amount > creditable(invoice))
      throw invalidField("amount", `Only ${formatMoney(creditable(invoice))} of this invoice is left to credit.`);
    await addCreditNote(tx, invoice, note);
  });
}

/** For an invoice inside `changeAccount`. Its VAT is rounded on all the notes so far, so that they end at the invoice's. */
export async function addCreditNote(tx: Transaction, invoice: Invoice, note: Note): Promise<void> {
  const vat = vatIn(invoice, invoice.credited + note.amount) - vatIn(invoice, invoice.credited);
  invoice.credited += note.amount;
  const row = newRow("creditNote", invoice);
  const source = await insertRow(tx, creditNotes, {
    ...row,
    ...note,
    id: note.id ?? row.id,
    invoiceId: invoice.id,
    vat,
  });
  await append(tx, [
    { source, at: now(), kind: "credit_note", amount: note.amount - vat, debit: note.refundId ? "refunds" : "sales" },
    { source, at: now(), kind: "credit_note_vat", amount: vat },
  ]);
}
