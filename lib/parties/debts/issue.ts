import { and, gt, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type Invoice, invoices, tenders } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { includedVat, vatPeriods } from "@/lib/base/money/vat";
import { features } from "@/lib/engine/registry/feature";
import { append, type Entry } from "@/lib/ledger/post";
import { loadVatRegistration } from "@/lib/organizations/settings/vat";
import { newRow } from "@/lib/platform/access/owned";
import { newLink } from "@/lib/platform/customer-links/token";
import { recordAbout } from "@/lib/platform/events/record";
import { type By, changeAccount } from "./change";
import { retieTo } from "./retie";
import { rowOf } from "./rules";

/** Without `vat`, the amount includes VAT at the standard rate if the organization is registered. */
export type InvoiceDraft = Pick<Invoice, "customerId" | "reference" | "amount" | "dueOn" | "origin"> &
  Partial<
    Pick<
      Invoice,
      "id" | "issuedOn" | "vat" | "description" | "lines" | "metadata" | "paidBefore" | "mandateId" | "periodKey"
    >
  > & {
    /** Its amount is a balance, from which earlier payments have been taken off. */
    net?: boolean;
  };

/**
 * Issues up to a thousand invoices, and pays them from earlier money that names them and from credit. One whose reference or period is taken
 * is left out of the result. The caller has the customers' ids from `usableCustomer`, and issues nothing ahead of today.
 */
export async function issueInvoices(
  tx: Transaction,
  by: By & { timeZone: string },
  drafts: InvoiceDraft[],
): Promise<Invoice[]> {
  if (drafts.length === 0) return [];
  const customerIds = [...new Set(drafts.map(({ customerId }) => customerId))];
  await tx
    .select({ id: customers.id })
    .from(customers)
    .where(inArray(customers.id, customerIds))
    .orderBy(customers.id)
    .for("no key update");

  const registration = await loadVatRegistration(tx, by.organizationId);
  const today = dayOf(now(), by.timeZone);
  const rows = drafts.map(({ net: _, ...draft }) => {
    const row = newRow("invoice", by);
    const { id = row.id, issuedOn = today, amount, paidBefore = 0 } = draft;
    const vatNumber = registration && registration.registeredFrom <= issuedOn ? registration.vatNumber : null;
    const vat = vatNumber ? (draft.vat ?? standardVat(amount, issuedOn)) : 0;
    const outstanding = amount - paidBefore;
    const status = outstanding > 0 ? ("open" as const) : ("paid" as const);
    return { ...row, ...draft, ...newLink(id), id, issuedOn, vat, vatNumber, outstanding, status, statusAt: now() };
  });
  const issued = await tx.insert(invoices).values(rows).onConflictDoNothing().returning();

  // Noon in South Africa is the same day nearly everywhere.
  const timeOf = ({ issuedOn }: Invoice) => (issuedOn < today ? new Date(`${issuedOn}T10:00:00Z`) : now());
  await append(
    tx,
    issued.flatMap((invoice) => entriesOf(invoice, timeOf(invoice))),
  );
  await Promise.all(
    issued.map((invoice) => {
      const summary = `Invoice of ${formatMoney(invoice.amount)} was issued`;
      return recordAbout(tx, invoice, by.actor, { type: "invoice.created", summary, parentId: invoice.customerId });
    }),
  );

  const ids = issued.map(({ id }) => id);
  await retieTo(tx, by, ids);
  const balances = new Set(drafts.filter(({ net }) => net).map(({ reference }) => reference));
  const named = issued.map(({ reference, paidBefore }) => ({
    reference,
    net: paidBefore > 0 || balances.has(reference),
  }));
  for (const feature of features.all()) await feature.issued?.(tx, by, named);
  const inCredit = await tx
    .selectDistinct({ customerId: tenders.customerId })
    .from(tenders)
    .where(and(inArray(tenders.customerId, customerIds), gt(tenders.amount, tenders.allocated)));
  for (const each of inCredit) await changeAccount(tx, by, each);
  const changed = await tx.select().from(invoices).where(inArray(invoices.id, ids));
  return ids.map((id) => rowOf(changed, id));
}

function standardVat(amount: number, day: string): number {
  return includedVat(amount, vatPeriods({ from: day, to: day })[0]?.percent ?? 0);
}

function entriesOf(source: Invoice, at: Date): Entry[] {
  return [
    { source, at, kind: "invoice", amount: source.amount - source.vat },
    { source, at, kind: "invoice_vat", amount: source.vat },
    { source, at, kind: "paid_before", amount: source.paidBefore },
  ];
}
