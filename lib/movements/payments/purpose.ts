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
import { catchingUp, isCatchingUp } from "@/lib/platform/idempotency/held";
import { insertRow } from "@/lib/platform/rows";
import { namedBy } from "./named";
import { ALL_INVOICES, ANY_INVOICES, NO_INVOICE, spread } from "./rules";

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
  const payer = payerId ? (await usableCustomer(tx, owner, payerId)).id : undefined;
  const sale = { customerId: payer, claims: [], pays: [] };

  if (invoiceId && ![ALL_INVOICES, ANY_INVOICES, NO_INVOICE].includes(invoiceId)) {
    const invoice = await findOwned(tx, invoices, owner, invoiceId, "invoice");
    const customer = await usableCustomer(tx, owner, invoice.customerId);
    if (payer && payer !== customer.id)
      throw invalidField("invoiceId", `Invoice ${invoice.reference} is another customer's.`);
    requireFree([invoice], { invoiceId, amount });
    return paying(customer.id, [invoice], amount);
  }

  const [found] = await namedBy(tx, owner, [order.reference]);
  const named = found && (payer ?? found.customerId) === found.customerId ? found : undefined;
  const invoice = named?.invoice;
  if (invoice && (invoiceId === NO_INVOICE || invoice.status === "paid")) {
    const why = `This names invoice ${invoice.reference}${invoice.status === "paid" ? ", which is paid" : ""}.`;
    throw invalidField("reference", `${why} For something else, use another reference.`);
  }
  if (invoiceId === NO_INVOICE || (invoice && invoice.status !== "open" && !invoiceId)) return sale;

  const debtor = invoiceId && payer ? payer : named?.customerId;
  const open = debtor ? await openInvoices(tx, debtor) : [];
  const owed = open.reduce((sum, { outstanding }) => sum + outstanding, 0);
  if (amount > owed && (invoiceId === ALL_INVOICES || (invoiceId && owed > 0)))
    throw invalidField("amount", `This customer owes ${owed ? `only ${formatMoney(owed)}` : "nothing"}.`);
  if (!debtor || owed === 0) return sale;

  const first = open.filter(({ id }) => id === invoice?.id);
  for (const { id, outstanding } of first) requireFree(first, { invoiceId: id, amount: Math.min(amount, outstanding) });
  return paying((await usableCustomer(tx, owner, debtor)).id, [...new Set([...first, ...open])], amount);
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
  if (claims.length > 0 && (await isCatchingUp(tx, by))) throw catchingUp();
  const payment = await insertRow(tx, payments, { ...columns, customerId, onAccount: claims.length > 0 });
  return claims.length > 0 ? allocatePayment(tx, by.actor, payment, claims) : payment;
}
