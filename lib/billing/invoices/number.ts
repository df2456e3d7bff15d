import { and, desc, inArray, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import type { Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";
import { numberAfter } from "./rules";

/** The second is for an organization whose imported invoices have taken the first. */
const FIRST = ["INV-0001", "PD-0001"];

/** As the unique index compares them. */
export function numbered(owner: Owner, references: string[]): SQL | undefined {
  const wanted = references.map((reference) => sql`upper(${reference})`);
  return and(ownedBy(invoices, owner), inArray(sql`upper(${invoices.reference})`, wanted));
}

/** It follows only numbers from the form: the next of an import's or a program's series is theirs to use. */
export async function nextNumber(tx: Executor, owner: Owner): Promise<string | undefined> {
  const { reference } = invoices;
  const latest = await tx
    .select({ reference })
    .from(invoices)
    .where(and(ownedBy(invoices, owner), sql`${invoices.origin} = 'form'`))
    .orderBy(desc(invoices.createdAt))
    .limit(20);
  const candidates = [...latest.flatMap((row) => numberAfter(row.reference) ?? []), ...FIRST];
  const taken = await tx.select({ reference }).from(invoices).where(numbered(owner, candidates));
  return candidates.find((each) => !taken.some((row) => row.reference.toUpperCase() === each.toUpperCase()));
}
