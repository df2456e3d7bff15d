import { and, eq, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { quoted } from "@/db/quoted";
import { customers } from "@/db/schema/customers";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { organizations } from "@/db/schema/organizations";
import { dayOf } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import type { Claim } from "@/lib/parties/debts/rules";
import { ownedBy } from "@/lib/platform/access/owned";
import { loadRow } from "@/lib/platform/rows";
import { keysIn, quotedIn } from "./quotes";

/** Whose money a reference says that it is, and for which invoice, if it says that too. */
export interface Named {
  customerId: string;
  invoice?: Invoice;
}

/** What each text names, if that is one invoice or one customer. It reads only the rows that they quote. */
export async function namedBy(tx: Executor, owner: Owner, texts: string[]): Promise<(Named | undefined)[]> {
  const keys = texts.map(keysIn);
  const among = (reference: PgColumn) => sql`${quoted(reference)} = any(${sql.param([...new Set(keys.flat())])})`;
  const [debts, debtors] = await Promise.all([
    tx
      .select({
        key: quoted(invoices.reference),
        reference: invoices.reference,
        customerId: invoices.customerId,
        invoice: invoices,
      })
      .from(invoices)
      .where(and(ownedBy(invoices, owner), among(invoices.reference))),
    tx
      .select({
        key: quoted(customers.reference),
        reference: sql<string>`${customers.reference}`,
        customerId: customers.id,
      })
      .from(customers)
      .where(and(ownedBy(customers, owner), among(customers.reference))),
  ]);
  const byKey = new Map<string, (Named & { reference: string })[]>();
  for (const row of [...debts, ...debtors]) byKey.set(row.key, [...(byKey.get(row.key) ?? []), row]);

  return texts.map((text, index) => {
    const rows = quotedIn(text, keys[index]?.flatMap((key) => byKey.get(key) ?? []) ?? []);
    const one = new Set(rows.map(({ customerId }) => customerId)).size === 1;
    return one && rows.filter(({ invoice }) => invoice).length <= 1 ? rows[0] : undefined;
  });
}

/**
 * Whether money of this day can be for what it names. Earlier money paid a debt that Paydesk never had, or is in what
 * an import gave as paid already.
 */
export async function isInTime(tx: Executor, owner: Owner, named: Named, when: string | Date): Promise<boolean> {
  const { timeZone } = await loadRow(tx, organizations, owner.organizationId, "organization");
  const day = typeof when === "string" ? when : dayOf(when, timeZone);
  const { customerId, invoice } = named;
  if (invoice) return day >= (invoice.paidBefore > 0 ? dayOf(invoice.createdAt, timeZone) : invoice.issuedOn);

  const [first] = await tx
    .select()
    .from(invoices)
    .where(eq(invoices.customerId, customerId))
    .orderBy(invoices.createdAt)
    .limit(1);
  if (first && first.origin !== "file" && first.origin !== "accounting") return day >= first.issuedOn;
  const { createdAt } = first ?? (await loadRow(tx, customers, customerId, "customer"));
  return day >= dayOf(createdAt, timeZone);
}

/** Money that has arrived pays the invoice that it names, even one that was written off. */
export function claimsFor({ invoice }: Named, amount: number): Claim[] {
  return invoice ? [{ invoiceId: invoice.id, amount: Math.min(amount, invoice.amount) }] : [];
}
