import { and, eq, inArray, isNull, ne, or } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { allocations, type Invoice, invoices } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { derivedId } from "@/lib/base/nonces";
import { REFERENCE_LENGTH, truncate } from "@/lib/base/references";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { Actor } from "@/lib/base/types/access";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { voidDebt } from "@/lib/parties/debts/reduce";
import { updateRow } from "@/lib/platform/rows";
import { FIRST, type Period } from "./periods";
import { WITHDRAWN } from "./rules";

/** Whether a period that has no invoice is to get one. One that was past or tried before the upgrade is not. */
export function getsInvoice(
  mandate: Mandate,
  day: string,
  earlier: Pick<Payment, "statusReason" | "onAccount">[],
): boolean {
  const untried = earlier.every(({ statusReason, onAccount }) => onAccount || statusReason === WITHDRAWN);
  return untried && day >= (mandate.invoicesFrom ?? "");
}

/** By a period's key, its invoice: its own, or the one that a person had its collection pay. */
export async function invoicesByPeriod(tx: Executor, mandateId: string, keys: string[]): Promise<Map<string, Invoice>> {
  const [chosen, own] = await Promise.all([
    tx
      .select({ key: payments.periodKey, invoice: invoices })
      .from(payments)
      .innerJoin(allocations, and(eq(allocations.tenderId, payments.id), ne(allocations.asked, 0)))
      .innerJoin(invoices, eq(invoices.id, allocations.invoiceId))
      .where(
        and(
          eq(payments.mandateId, mandateId),
          inArray(payments.periodKey, keys),
          or(ne(payments.status, "cancelled"), eq(payments.statusReason, "untraced")),
          or(isNull(invoices.mandateId), ne(invoices.status, "void")),
        ),
      ),
    tx
      .select({ key: invoices.periodKey, invoice: invoices })
      .from(invoices)
      .where(and(eq(invoices.mandateId, mandateId), inArray(invoices.periodKey, keys))),
  ]);
  return new Map([...chosen, ...own].map(({ key, invoice }) => [key ?? "", invoice]));
}

export async function invoiceOfPeriod(tx: Executor, mandateId: string, key: string): Promise<Invoice | undefined> {
  return (await invoicesByPeriod(tx, mandateId, [key])).get(key);
}

/** `GYM-1042-2701`, with the day too where a month has several. A `mark` tells apart mandates with like references. */
function referenceOf({ reference, terms }: Mandate, { key, day }: Omit<Period, "amount">, mark?: string): string {
  const often = key === FIRST || ["daily", "weekly", "fortnightly"].includes(terms.schedule?.frequency ?? "");
  const tail = [mark?.toUpperCase(), day.slice(2, often ? 10 : 7).replaceAll("-", "")].filter(Boolean).join("-");
  return `${truncate(reference, REFERENCE_LENGTH - tail.length - 1).replace(/[^a-z\d]+$/i, "")}-${tail}`;
}

/** Issues the invoice of a period that has none. The caller holds the mandate's lock. The customer's credit pays it. */
export async function invoicePeriod(
  tx: Transaction,
  mandate: Mandate,
  period: Period & { amount: number; dueOn: string },
  { actor, timeZone }: { actor: Actor; timeZone: string },
): Promise<Invoice> {
  const { organizationId, mode, customerId, id: mandateId } = mandate;
  const { key: periodKey, amount, dueOn } = period;
  const today = dayOf(now(), timeZone);
  const description = `${mandate.terms.description ?? "Instalment"} for ${formatLongDay(period.day)}`;
  const draft = {
    customerId,
    mandateId,
    periodKey,
    amount,
    dueOn,
    description,
    issuedOn: [dueOn, today].sort()[0],
  };
  // The id is taken if the period's invoice was replaced, and the reference may be anybody's.
  for (let taken = 0; taken < 1000; taken++) {
    const id = derivedId("invoice", mandateId, periodKey, ...(taken > 0 ? [taken] : []));
    const reference = referenceOf(mandate, period, taken > 0 ? id.slice(-4) : undefined);
    const by = { organizationId, mode, actor, timeZone };
    const [issued] = await issueInvoices(tx, by, [{ ...draft, id, reference, origin: "mandate" }]);
    if (issued) return issued;
  }
  throw new Error(`${mandateId} already has an invoice for ${periodKey}.`);
}

/** Whether a period's invoice is still only Paydesk's expectation: nothing has been paid, credited or tried on it. */
export function isProvisional(invoice: Invoice, attempts: Pick<Payment, "status" | "periodKey">[]): boolean {
  const untried = attempts.every(({ status, periodKey }) => status === "cancelled" && periodKey === invoice.periodKey);
  return untried && invoice.periodKey !== null && invoice.outstanding === invoice.amount && invoice.reserved === 0;
}

/** Voids a provisional invoice, and frees its period for another. The caller holds the customer's lock. */
export async function retireInvoice(tx: Transaction, invoice: Invoice, actor: Actor, reason: string): Promise<void> {
  await voidDebt(tx, { ...invoice, actor }, invoice, reason);
  await updateRow(tx, invoices, invoice.id, { periodKey: null });
}
