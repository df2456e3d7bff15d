import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { messages } from "@/db/schema/messages";
import { now } from "@/lib/base/clock";
import { seal } from "@/lib/base/crypto/seal";
import { settings } from "@/lib/base/settings";
import { newRow } from "@/lib/platform/access/owned";

export function canMailCode({ email }: Pick<Customer, "email">): boolean {
  return Boolean(email && settings().SMTP_URL);
}

/**
 * Mails a code that the customer has just asked for, at any hour and ahead of other messages. It replaces one that has
 * yet to go. The caller holds the customer's lock, and has asked `canMailCode`.
 */
export async function mailCode(tx: Transaction, customer: Customer, code: string): Promise<void> {
  const row = newRow("message", customer);
  await tx
    .delete(messages)
    .where(and(eq(messages.subjectId, customer.id), eq(messages.kind, "code"), eq(messages.status, "queued")));
  await tx.insert(messages).values({
    ...row,
    kind: "code",
    subjectId: customer.id,
    partyId: customer.id,
    recipient: customer.email,
    sealedContent: seal([row.id, "sealedContent"], code),
    dueAt: now(),
  });
}
