import { db } from "@/db/client";
import { setReminders } from "@/lib/billing/messages/stop";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { holderOf } from "./holder";

export async function stopOwnReminders(token: string, stopped: boolean): Promise<void> {
  const { ctx, customer } = await holderOf("account", token);
  await db().transaction(async (tx) => {
    await setReminders(tx, await usableCustomer(tx, ctx, customer.id, "no key update"), ctx.actor, stopped);
  });
}
