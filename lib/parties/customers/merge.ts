import { and, eq, inArray } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type Customer, customers, formerDetails, mergedCustomers } from "@/db/schema/customers";
import { importRows } from "@/db/schema/file-imports";
import { tenders } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { notes } from "@/db/schema/notes";
import { payments } from "@/db/schema/payments";
import { accountLinks } from "@/db/schema/portal";
import { counted } from "@/lib/base/counts";
import { found } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { changeAccount } from "@/lib/parties/debts/change";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { externalDigest } from "@/lib/platform/erasures/digest";
import { recordEvent } from "@/lib/platform/events/record";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { updateRow } from "@/lib/platform/rows";
import { BELONGINGS, mergeInput, planMerge } from "./merge-plan";
import { usableCustomer } from "./usable";

/** What is remembered of a customer, and has no page. */
export const REMEMBERED = [formerDetails, mergedCustomers, accountLinks, tenders, importRows];

/** Makes two customers one, in one transaction. Both ids go on naming that one, so a repeat changes nothing. */
export async function mergeCustomers(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.write");
  const { id, otherId } = parseInput(mergeInput, raw);
  return db().transaction(async (tx) => {
    // A change of a payment's status locks its customer next, so these come first here too.
    for (const table of [mandates, payments]) {
      const theirs = and(ownedBy(table, ctx), inArray(table.customerId, [id, otherId]));
      await tx.select({ id: table.id }).from(table).where(theirs).for("no key update");
    }
    // The strongest lock holds up any new row that refers to them. In one order, for two merges at once.
    const locked = new Map<string, Customer>();
    for (const each of [id, otherId].sort()) locked.set(each, await usableCustomer(tx, ctx, each, "update"));
    const [first, other] = [found([locked.get(id)], "customer"), found([locked.get(otherId)], "customer")];
    if (first.id === other.id && id !== otherId) return { id: first.id };
    const { kept, dropped, details } = await planMerge(tx, first, other);

    // Changed before it goes, so that the database remembers whichever of its details give way.
    await updateRow(tx, customers, dropped.id, { ...details, reference: null });
    const moved = await moveAll(tx, dropped.id, kept.id);
    await recordEvent(tx, ctx, {
      subjectId: dropped.id,
      type: "customer.merged",
      summary: `Customer ${dropped.id} was merged into ${kept.id}`,
      detail: moved.length > 0 ? `Moved: ${moved.join(", ")}.` : null,
    });
    // A foreign key refuses this if anything was left behind.
    await tx.delete(customers).where(eq(customers.id, dropped.id));
    const { externalId } = dropped;
    await tx.insert(mergedCustomers).values({
      ...newRow("customer", ctx),
      id: dropped.id,
      customerId: kept.id,
      reference: other.reference === details.reference ? null : other.reference,
      externalId,
      externalDigest: externalId && externalDigest(ctx, externalId),
    });
    await updateRow(tx, customers, kept.id, {
      ...details,
      externalId: kept.externalId ?? externalId,
      remindersStoppedAt: kept.remindersStoppedAt ?? dropped.remindersStoppedAt,
    });
    await recordEvent(tx, ctx, {
      subjectId: kept.id,
      type: "customer.updated",
      summary: "Customer took over the records of a duplicate",
    });
    // The credit of one pays the invoices of the other.
    await changeAccount(tx, ctx, { customerId: kept.id });
    // Either may be on any page.
    await wakePages(tx, ctx);
    return { id: kept.id };
  });
}

/** Says what it moved: "3 payments". */
async function moveAll(tx: Transaction, from: string, to: string): Promise<string[]> {
  const moved: string[] = [];
  for (const [noun, table] of Object.entries(BELONGINGS)) {
    const { count } = await tx.update(table).set({ customerId: to }).where(eq(table.customerId, from));
    if (count > 0) moved.push(counted(count, noun));
  }
  for (const table of REMEMBERED) await tx.update(table).set({ customerId: to }).where(eq(table.customerId, from));
  await tx.update(notes).set({ subjectId: to }).where(eq(notes.subjectId, from));
  return moved;
}
