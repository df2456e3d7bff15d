import { db, type Transaction } from "@/db/client";
import { type Customer, customers } from "@/db/schema/customers";
import { type MessageRow, messages } from "@/db/schema/messages";
import { now } from "@/lib/base/clock";
import { found } from "@/lib/base/errors";
import { settings } from "@/lib/base/settings";
import type { Actor } from "@/lib/base/types/access";
import type { Brand } from "@/lib/base/types/letterhead";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { lockCustomer } from "@/lib/parties/customers/contact";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { byToken, hasLink, linkTokenOf, newLink } from "@/lib/platform/customer-links/token";
import { CUSTOMER, recordAbout } from "@/lib/platform/events/record";
import { findRow, updateRow } from "@/lib/platform/rows";

/** Stops a customer's reminders, or lets them go again. A repeat changes nothing. It checks no permission. */
export async function setReminders(tx: Transaction, { id, ...owner }: Customer, actor: Actor, stopped: boolean) {
  const customer = await lockCustomer(tx, owner, id);
  if (stopped === (customer.remindersStoppedAt !== null)) return;
  await updateRow(tx, customers, customer.id, { remindersStoppedAt: stopped ? now() : null });
  await recordAbout(tx, customer, actor, {
    type: `customer.reminders_${stopped ? "stopped" : "resumed"}`,
    summary: `Reminders were ${stopped ? "stopped" : "started again"}`,
  });
}

/** For a customer who asks the merchant. */
function asMember(stopped: boolean) {
  return async (ctx: Context, id: string): Promise<void> => {
    authorize(ctx, "messages.send");
    await db().transaction(async (tx) => setReminders(tx, await loadCustomer(tx, ctx, id), ctx.actor, stopped));
  };
}

export const stopReminders = asMember(true);
export const resumeReminders = asMember(false);

/** A reminder's own link, which can do nothing but this. So it outlasts a revoked account link, and is safe in a header. */
export async function stopUrlOf(row: MessageRow): Promise<string> {
  const link = hasLink(row) ? null : newLink(row.id);
  if (link) await updateRow(db(), messages, row.id, link);
  return `${settings().PAYDESK_URL}/reminders/${linkTokenOf({ ...row, ...link })}`;
}

async function customerOf(token: string): Promise<Customer> {
  const row = found([await findRow(db(), messages, byToken(messages, token))], "link");
  return loadCustomer(db(), row, row.partyId);
}

export interface StopView {
  merchant: string;
  brand: Brand;
  stopped: boolean;
}

export async function getStopView(token: string): Promise<StopView> {
  const { organizationId, remindersStoppedAt } = await customerOf(token);
  const brand = await loadLetterhead(db(), organizationId);
  return { merchant: brand.name, brand, stopped: remindersStoppedAt !== null };
}

export async function setRemindersByLink(token: string, stopped: boolean): Promise<void> {
  const customer = await customerOf(token);
  await db().transaction((tx) => setReminders(tx, customer, CUSTOMER, stopped));
}
