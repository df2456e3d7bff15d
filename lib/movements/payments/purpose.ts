import type { Executor, Transaction } from "@/db/client";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Owner } from "@/lib/base/types/access";
import { usableCustomer } from "@/lib/parties/customers/usable";
import type { By } from "@/lib/parties/debts/change";
import { loadAccount } from "@/lib/parties/debts/load";
import { allocatePayment } from "@/lib/parties/debts/payments";
import { type Claim, payable } from "@/lib/parties/debts/rules";
import { requireFree } from "@/lib/parties/debts/tender";
import { findOwned } from "@/lib/platform/access/owned";
import { insertRow } from "@/lib/platform/rows";
import { namedBy } from "./named";
import { ALL_INVOICES, NO_INVOICE, spread } from "./rules";

/** Whose a new payment is, and what it pays. */
export interface Purpose {
  customerId: string | undefined;
  claims: Claim[];
  /** The invoices' references, for a review. */
  pays: string[];
}

interface Order {
  invoiceId?: string;
  amount: number;
  reference: string;
}

/**
 * What a new payment is for: the invoice that was chosen, or else what its reference names. `payerId` is the customer
 * who was chosen, or whose card or account is charged. It refuses to collect a debt a second time.
 */
export async function purposeOf(tx: Executor, owner: Owner, order: Order, payerId?: string): Promise<Purpose> {
  const { invoiceId, amount } = order;
  const payer = payerId && (await usableCustomer(tx, owner, payerId)).id;
  const sale = { customerId: payer, claims: [], pays: [] };
  if (invoiceId === NO_INVOICE) return sale;

  if (invoiceId === ALL_INVOICES) {
    if (!payer) throw invalidField("customerId", "Choose a customer.");
    const open = await openInvoices(tx, payer);
    const owed = open.reduce((sum, { outstanding }) => sum + outstanding, 0);
    if (amount > owed)
      throw invalidField("amount", `This customer owes ${owed ? `only ${formatMoney(owed)}` : "nothing"}.`);
    return paying(payer, open, amount);
  }

  if (invoiceId) {
    const invoice = await findOwned(tx, invoices, owner, invoiceId, "invoice");
    const customer = await usableCustomer(tx, owner, invoice.customerId);
    if (payer && payer !== customer.id)
      throw invalidField("invoiceId", `Invoice ${invoice.reference} is another customer's.`);
    requireFree([invoice], { invoiceId, amount });
    return paying(customer.id, [invoice], amount);
  }

  const [named] = await namedBy(tx, owner, [order.reference]);
  if (!named || (payer && payer !== named.customerId)) return sale;
  const { invoice } = named;
  if (invoice?.status === "paid")
    throw invalidField(
      "reference",
      `Invoice ${invoice.reference} is paid. If this is for something else, give it another reference.`,
    );
  if (invoice && invoice.status !== "open") return sale;
  const open = await openInvoices(tx, named.customerId);
  if (open.length === 0) return sale;
  if (invoice) requireFree([invoice], { invoiceId: invoice.id, amount: Math.min(amount, invoice.outstanding) });
  const { id } = await usableCustomer(tx, owner, named.customerId);
  return paying(id, invoice ? [invoice, ...open.filter((each) => each.id !== invoice.id)] : open, amount);
}

/** Oldest first. */
export async function openInvoices(tx: Executor, customerId: string): Promise<Invoice[]> {
  return (await loadAccount(tx, customerId)).invoices.filter(({ status }) => status === "open");
}

function paying(customerId: string, open: Invoice[], amount: number): Purpose {
  const parts = spread(amount, open, payable);
  const busy = open.find(({ reserved }) => reserved > 0);
  if (busy && amount > parts.reduce((sum, part) => sum + part.amount, 0)) {
    const underWay = `${formatMoney(busy.reserved)} is already being collected for invoice ${busy.reference}.`;
    throw new AppError("conflict", `${underWay} Wait for that payment, or cancel it first.`);
  }
  const claims = parts.map(({ row, amount }) => ({ invoiceId: row.id, amount }));
  return { customerId, claims, pays: parts.map(({ row }) => row.reference) };
}

/** Writes a new payment, and reserves what it is to pay. That is checked again under the customer's lock. */
export async function insertPayment(
  tx: Transaction,
  by: By,
  { customerId, claims }: Pick<Purpose, "customerId" | "claims">,
  columns: typeof payments.$inferInsert,
): Promise<Payment> {
  const payment = await insertRow(tx, payments, { ...columns, customerId, onAccount: claims.length > 0 });
  return claims.length > 0 ? allocatePayment(tx, by.actor, payment, claims) : payment;
}
