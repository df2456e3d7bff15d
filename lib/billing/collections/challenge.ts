import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { recordOn } from "@/lib/engine/status/change";
import { nameMovement } from "@/lib/engine/status/words";
import { SECURE_3D_ADVICE } from "@/lib/movements/shared/debit-failures";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { whyCalledOff } from "./call-off";
import { whyStopped } from "./rules";
import { awaitsSecure3d } from "./words";

// A charge's 3-D Secure link is open only while its mandate is, and it is owed. Its `expiresAt` is when it was closed.

/** Follows a change in a locked charge's status. */
export async function followChallenge(tx: Transaction, payment: Payment): Promise<void> {
  await resolveAttention(tx, payment.id, ["approval"]);
  if (!awaitsSecure3d(payment)) return;
  const mandate = await loadRow(tx, mandates, payment.mandateId ?? "", "mandate");
  const stopped = whyStopped(mandate) ?? (await whyCalledOff(tx, payment));
  await (stopped ? closeLink(tx, payment, stopped) : offerLink(tx, payment));
}

/** Follows a change in a locked mandate. */
export async function followChallenges(tx: Transaction, mandate: Mandate): Promise<void> {
  const pending = await tx
    .select()
    .from(payments)
    .where(and(eq(payments.mandateId, mandate.id), eq(payments.status, "pending")))
    .for("no key update");
  for (const payment of pending.filter(awaitsSecure3d)) {
    const stopped = whyStopped(mandate) ?? (await whyCalledOff(tx, payment));
    if (stopped) await closeLink(tx, payment, stopped);
    else if (payment.expiresAt) await offerLink(tx, payment);
  }
}

async function closeLink(tx: Transaction, payment: Payment, detail: string): Promise<void> {
  if (payment.expiresAt) return;
  await updateRow(tx, payments, payment.id, { expiresAt: now() });
  await resolveAttention(tx, payment.id, ["approval"]);
  await recordOn(tx, payment, { actor: PAYDESK }, { type: "link_closed", summary: "Its link was closed", detail });
}

async function offerLink(tx: Transaction, payment: Payment): Promise<void> {
  if (payment.expiresAt) {
    await updateRow(tx, payments, payment.id, { expiresAt: null });
    await recordOn(tx, payment, { actor: PAYDESK }, { type: "link_opened", summary: "Its link was opened again" });
  }
  const title = `${nameMovement("payment", payment)} needs the customer's approval (${payment.reference})`;
  await raiseAttention(tx, payment, { kind: "approval", title, advice: SECURE_3D_ADVICE });
}
