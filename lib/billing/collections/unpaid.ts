import { and, count, eq, inArray, isNull, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { allocations, type Invoice, invoices, tenders } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { counted, formatCount } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import { derivedId } from "@/lib/base/nonces";
import type { Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { lockName } from "@/lib/platform/rows";

// Unpaid debits are one item under Needs attention. A change only marks its own invoice, and a job counts them, so
// that no payment waits for the item's row.

const hasDebit = (condition: string) => sql<boolean>`exists (
  select from ${allocations} a join ${tenders} t on t.id = a.tender_id join ${payments} p on p.id = t.id
  where a.invoice_id = ${invoices}.id and p.mandate_id is not null and ${sql.raw(condition)})`;

/** A mandate's period that is owed, and has no debit under way. */
export const isUnpaidDebit = sql<boolean>`(${invoices.status} = 'open' and ${invoices.mandateId} is not null
  and not ${hasDebit("t.state = 'pending'")})`;

const WILL_BE_RETRIED = hasDebit("p.retry_at is not null");

/** Whether an unpaid collection for this invoice needs no item of its own. */
export function isCounted(invoice: Invoice | undefined): boolean {
  return invoice !== undefined && (invoice.mandateId !== null || invoice.status !== "open");
}

export function dueCounts(): PromiseLike<{ id: string }[]> {
  return db().selectDistinct({ id: invoices.organizationId }).from(invoices).where(sql`${invoices.recount}`);
}

export function countDebits(organizationId: string): Promise<void> {
  return db().transaction(async (tx) => {
    await lockName(tx, `debits:${organizationId}`);
    const marked = tx
      .select({ id: invoices.id })
      .from(invoices)
      .where(and(eq(invoices.organizationId, organizationId), sql`${invoices.recount}`))
      .for("no key update", { skipLocked: true });
    const changed = await tx
      .update(invoices)
      .set({ recount: false })
      .where(inArray(invoices.id, marked))
      .returning({
        mode: invoices.mode,
        mandateId: invoices.mandateId,
        unpaid: isUnpaidDebit,
        retried: WILL_BE_RETRIED,
        whole: sql<boolean>`${invoices.outstanding} - ${invoices.reserved} = ${invoices.amount}`,
      });

    for (const mode of new Set(changed.map((each) => each.mode))) {
      const news = changed.some((each) => each.mode === mode && each.unpaid && each.whole && !each.retried);
      await report(tx, { organizationId, mode }, news);
    }
    // A part payment can leave less than the mandate lets a planned retry take.
    const lessened = changed.flatMap(({ mandateId, retried, whole }) => (retried && !whole && mandateId) || []);
    await enqueue(tx, "collect_mandate", [...new Set(lessened)]);
  });
}

/** `news` is a debit that has newly come to need a person, for which the item is mailed again. */
async function report(tx: Transaction, owner: Owner, news: boolean): Promise<void> {
  const id = derivedId("attention", owner.organizationId, owner.mode);
  const [unpaid] = await tx
    .select({
      count: count(),
      amount: sql`sum(${invoices.outstanding})`.mapWith(Number),
      retried: sql`count(*) filter (where ${WILL_BE_RETRIED})`.mapWith(Number),
    })
    .from(invoices)
    .where(and(ownedBy(invoices, owner), isUnpaidDebit));
  if (!unpaid?.count) return resolveAttention(tx, id, ["unpaid"]);

  const waiting = unpaid.retried === unpaid.count;
  const which = waiting ? (unpaid.count === 1 ? "it" : "them") : `${formatCount(unpaid.retried)} of them`;
  const retries = unpaid.retried > 0 ? `Paydesk will try ${which} again. ` : "";
  await raiseAttention(
    tx,
    { ...owner, id },
    {
      kind: "unpaid",
      title: `${counted(unpaid.count, "debit")} ${unpaid.count === 1 ? "is" : "are"} unpaid: ${formatMoney(unpaid.amount)}`,
      advice: `${retries}Open an invoice to send its link, or to void it or write it off. This closes once nothing is owed.`,
      ...(waiting && { awaitsAlert: false }),
    },
  );
  if (!news) return;
  const { subjectId, resolvedAt } = attentionItems;
  await tx
    .update(attentionItems)
    .set({ awaitsAlert: true })
    .where(and(eq(subjectId, id), isNull(resolvedAt)));
}
