import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { invalidField } from "@/lib/base/errors";
import { idempotencyKey, line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { paymentFields } from "@/lib/movements/payments/input";
import { type Purpose, purposeOf } from "@/lib/movements/payments/purpose";
import { type AccountRow, loadAccount } from "@/lib/parties/linked-accounts/load";
import { conditionOf, requireTrusted } from "@/lib/parties/linked-accounts/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findAlike, type Search } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";

export const chargeInput = paymentFields.extend({
  idempotencyKey,
  accountId: line("an account's id", 40),
  /** `customer`: they get a link, and choose which of their accounts to pay from. */
  when: z.enum(["now", "customer"], "Choose who starts the payment.").default("now"),
});

export interface ChargeReview extends Guarded, Pick<Purpose, "pays"> {
  amount: number;
  reference: string;
  when: "now" | "customer";
  customerName: string;
  bank: string;
  last4: string;
}

export function requireChargeable(account: AccountRow, when: ChargeReview["when"]): void {
  requireTrusted(account);
  if (when === "now" && conditionOf(account) === "needs_customer") {
    throw invalidField(
      "when",
      "The customer must log in at their bank first. Let them pay by a link, which leads them through that.",
    );
  }
}

/** Also any charge that the customer can still pay by its link, whatever its amount. */
export function chargesLike(ctx: Context, { customerId }: AccountRow, input: z.output<typeof chargeInput>): Search {
  const waiting = and(
    eq(payments.customerId, customerId),
    eq(payments.method, "linked_account"),
    eq(payments.status, "pending"),
  );
  return paymentsLike(ctx, { ...input, customerId }, waiting);
}

/** Checks a charge as creating it would, and says what it would do. Changes nothing. */
export async function reviewCharge(ctx: Context, raw: unknown): Promise<ChargeReview> {
  authorize(ctx, "accounts.manage");
  const input = parseInput(chargeInput, raw);
  await refuseUsedKey(ctx, input);
  const account = await loadAccount(db(), ctx, input.accountId);
  requireChargeable(account, input.when);
  const { customerName, bank, last4 } = account;
  const { pays } = await purposeOf(db(), ctx, input, account.customerId);
  const alike = await findAlike(ctx, chargesLike(ctx, account, input));
  return { alike, pays, amount: input.amount, reference: input.reference, when: input.when, customerName, bank, last4 };
}
