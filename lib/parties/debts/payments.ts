import type { Transaction } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import type { Payout } from "@/db/schema/payouts";
import type { Actor } from "@/lib/base/types/access";
import { phaseOf } from "@/lib/engine/status/moves";
import { postMovement } from "@/lib/engine/status/postings";
import { lockMovement, type Movement } from "@/lib/engine/status/tables";
import { updateRow } from "@/lib/platform/rows";
import { followPayout } from "./payouts";
import type { Claim } from "./rules";
import { type Meant, type Money, releaseTender, tender } from "./tender";

function moneyOf(payment: Payment, at: Date = payment.statusAt): Money {
  const { id, customerId, status, funds, amount, refunded, refunding } = payment;
  if (!customerId) throw new Error(`${id} has no customer, so it can be on no account.`);
  const received = status === "succeeded" && funds !== "unsettled";
  // A collection that the provider may yet make keeps its place.
  const open = phaseOf(status) === "open" || payment.statusReason === "untraced";
  const state = received ? "received" : open ? "pending" : "ended";
  return { id, customerId, state, amount: (received ? amount : 0) - refunded, held: refunding, at };
}

/**
 * Has a locked payment in rand, which has a customer, pay these invoices. One that is still under way reserves them, or
 * is refused. What it brings beyond them pays the customer's oldest invoices, and then is credit.
 */
export async function allocatePayment(
  tx: Transaction,
  actor: Actor,
  payment: Payment,
  claims: Claim[],
  { made }: Pick<Meant, "made"> = {},
): Promise<Payment> {
  const row = await setOnAccount(tx, payment, true);
  await tender(tx, { ...row, actor }, moneyOf(row), { claims, made });
  return row;
}

/** Makes a locked payment a plain sale again. */
export async function releasePayment(tx: Transaction, actor: Actor, payment: Payment): Promise<Payment> {
  if (!payment.onAccount) return payment;
  await releaseTender(tx, { ...payment, actor }, moneyOf(payment));
  return setOnAccount(tx, payment, false);
}

/** Frees what a locked payment reserves, since no news of it will come. If some does after all, it still pays its invoices. */
export async function stopWaitingFor(tx: Transaction, actor: Actor, payment: Payment): Promise<void> {
  await tender(tx, { ...payment, actor }, { ...moneyOf(payment), state: "ended" });
}

async function setOnAccount(tx: Transaction, payment: Payment, onAccount: boolean): Promise<Payment> {
  if (payment.onAccount === onAccount) return payment;
  await updateRow(tx, payments, payment.id, { onAccount, untied: false });
  const row = { ...payment, onAccount, untied: false };
  if (phaseOf(row.status) === "moved") await postMovement(tx, row);
  return row;
}

/** Keeps a customer's account in step with a payment on it, and with that payment's refunds. */
export async function followMovement(
  tx: Transaction,
  row: Movement,
  { actor }: { actor: Actor },
  before?: Movement,
): Promise<void> {
  if ("creditOf" in row) return followPayout(tx, row, actor, before as Payout | undefined);
  const payment = "paymentId" in row ? ((await lockMovement(tx, row.paymentId)) as Payment) : row;
  if (!("onAccount" in payment) || !payment.onAccount) return;
  const forgivenBy = "paymentId" in row && row.status === "succeeded" && !row.debtStands ? row.id : undefined;
  await tender(tx, { ...payment, actor }, moneyOf(payment, row.statusAt), { forgivenBy });
}
