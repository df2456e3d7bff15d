import { and, eq, lte } from "drizzle-orm";
import { db } from "@/db/client";
import { invoices, tenders } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now, setClock } from "@/lib/base/clock";
import { collectMandate } from "@/lib/billing/collections/collect";
import { createCollection } from "@/lib/billing/collections/create";
import { countDebits } from "@/lib/billing/collections/unpaid";
import { withdrawAttempt } from "@/lib/billing/collections/withdraw-attempt";
import { listAttention } from "@/lib/platform/attention/list";
import { activeMandate, mandateRow } from "./mandates";
import { key, newMerchant, send } from "./merchant";
import { sandbox } from "./stack";

/** Sets Paydesk's clock to ten in the morning in Johannesburg. */
export function on(day) {
  const offset = Date.parse(`${day}T08:00:00Z`) - Date.now();
  setClock(() => new Date(Date.now() + offset));
}

/** A merchant with one active mandate, and short ways to collect under it. */
export async function newCollector(kind, input = {}, form = {}, { webhooks = false } = {}) {
  const merchant = await newMerchant({ webhooks });
  return collectorOn(merchant, await activeMandate(merchant, kind, input, form));
}

/** Does what the sweeper would about a merchant's invoices: withdraws what is called off, and counts unpaid debits. */
export async function tidy({ ctx }) {
  const due = and(eq(tenders.organizationId, ctx.organizationId), lte(tenders.withdrawAt, now()));
  for (const { id } of await db().select().from(tenders).where(due)) await withdrawAttempt(id);
  await countDebits(ctx.organizationId);
}

/** The item that counts a merchant's unpaid debits, if there is one. */
export async function unpaidItem(merchant) {
  await tidy(merchant);
  return (await listAttention(merchant.ctx, {})).rows.find(({ kind }) => kind === "unpaid");
}

/** Whether an unpaid debit has been put before a person, and is not only waiting for its retry. */
export const needsPerson = async (merchant) => (await unpaidItem(merchant))?.awaitsAlert === true;

export function collectorOn(merchant: Awaited<ReturnType<typeof newMerchant>>, id: string) {
  const rows = () =>
    db().select().from(payments).where(eq(payments.mandateId, id)).orderBy(payments.periodKey, payments.attempt);
  const change = (values) => db().update(mandates).set(values).where(eq(mandates.id, id));
  return {
    ...merchant,
    id,
    rows,
    change,
    /** As an amendment does once the provider has accepted it. */
    async amend({ day, ...amounts }: Record<string, number>) {
      const { terms } = await mandateRow(id);
      await change({
        terms: { ...terms, ...amounts, schedule: { ...terms.schedule, day: day ?? terms.schedule.day } },
      });
    },
    /** Runs the scheduler, on a day if one is given, and returns the collections. */
    async look(day?: string) {
      if (day) on(day);
      await collectMandate(id);
      return rows();
    },
    /** The same, and sends what it queued. */
    async run(day?: string) {
      for (const payment of await this.look(day)) await send(payment.id);
      return rows();
    },
    collect: async (more = {}) =>
      (await createCollection(merchant.ctx, { ...key(), mandateId: id, amount: "499", ...more })).id,
    atBank: async (command) => sandbox.control("consent", { id: (await mandateRow(id)).providerId, ...command }),
    invoices: () => db().select().from(invoices).where(eq(invoices.mandateId, id)).orderBy(invoices.createdAt),
    charges: () => merchant.movements("payment"),
  };
}
