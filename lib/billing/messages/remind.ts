import { and, between, eq, gt, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { messageSettings } from "@/db/schema/messages";
import { fromNow, HOUR } from "@/lib/base/clock";
import { addDays, laterDay } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import { areDebtsInDoubt } from "@/lib/parties/debts/doubt";
import { ownedBy } from "@/lib/platform/access/owned";
import { queueMessages } from "@/lib/platform/messages/queue";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { hasMessage, onSchedule, owing } from "./debts";
import { loadSender } from "./load";

/** The invoices that reach a step of the schedule on these days, bar those just written about. It reads no others. */
export function reaching(owner: Owner, step: number, from: string, to: string) {
  const lately = fromNow(-20 * HOUR).toISOString();
  const justTold = hasMessage(invoices.id, sql`m.status = 'queued' or m.status = 'sent' and m.ended_at > ${lately}`);
  return db()
    .select({ id: invoices.id, customerId: invoices.customerId })
    .from(invoices)
    .innerJoin(customers, eq(customers.id, invoices.customerId))
    .where(
      and(
        ownedBy(invoices, owner),
        onSchedule,
        between(invoices.dueOn, addDays(from, -step), addDays(to, -step)),
        isNull(customers.remindersStoppedAt),
        isNull(customers.erasedAt),
        gt(owing(), 0),
        sql`not ${justTold}`,
      ),
    );
}

/** Runs once an hour. Days on which Paydesk was down are made up with one reminder. */
export async function queueReminders(id: string): Promise<void> {
  await db().transaction(async (tx) => {
    const row = await loadRow(tx, messageSettings, id, "setting", "no key update");
    if (!row.remindAt || (await areDebtsInDoubt(tx, row))) return;
    const { today } = await loadSender(tx, row);
    const from = row.remindFrom ?? today;
    for (const step of row.reminderDays.toReversed()) {
      const subjects = reaching(row, step, from, today).getSQL();
      await queueMessages(tx, row, { kind: "reminder", subjects, cause: `day ${step}`, bulk: true });
    }
    await updateRow(tx, messageSettings, id, { remindFrom: laterDay(from, today) });
  });
}
