import { and, isNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { lockAccount } from "@/lib/accounts/load";
import { requireTrusted } from "@/lib/accounts/rules";
import { previewApproval } from "@/lib/approvals/gate";
import type { ApprovalReason } from "@/lib/approvals/types";
import { bankName, supportsInstant } from "@/lib/banks";
import { type BankAccount, bankAccountFields, openAccount } from "@/lib/beneficiaries/account";
import { chooseConnection } from "@/lib/connections/choose";
import { AppError, found, invalidField } from "@/lib/errors";
import { getFloats } from "@/lib/float/get";
import { refuseUsedKey } from "@/lib/idempotency/once";
import { amount, clearing, idempotencyKey, line, optional, payoutReference } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { idFilter } from "@/lib/lists/filters";
import { truncate } from "@/lib/payments/rules";
import { isMarkOf, markOf } from "@/lib/secrets/mark";
import type { Clearing } from "@/lib/status/types";
import { payoutWarnings } from "@/lib/warnings/payouts";

export const payoutInput = z.object({
  idempotencyKey,
  amount,
  reference: payoutReference,
  clearing,
  connectionId: idFilter,
  /** One of the next three: a customer's linked account, a saved beneficiary, or an account's details. */
  accountId: idFilter,
  beneficiaryId: optional(line("a beneficiary's id", 40)),
  beneficiary: bankAccountFields.optional(),
  /** From the review. A saved beneficiary's details can change before it is confirmed. */
  accountSeen: optional(line("the reviewed account", 100)),
  save: z.union([z.boolean(), z.stringbool()]).default(false),
});

export type PayoutOrder = Omit<z.output<typeof payoutInput>, "idempotencyKey">;

/** The account that this input pays, or the reason why it cannot. */
export async function payeeOf(tx: Executor, ctx: Context, input: PayoutOrder): Promise<BankAccount> {
  if ([input.accountId, input.beneficiaryId, input.beneficiary].filter(Boolean).length !== 1) {
    throw invalidField("beneficiaryId", "Choose a saved beneficiary, or enter an account.");
  }
  const account = input.beneficiary ?? (await storedPayee(tx, ctx, input));
  if (input.accountSeen && !isMarkOf(input.accountSeen, detailsOf(account))) {
    throw new AppError(
      "changed",
      "This beneficiary's bank details changed after your review. Nothing was sent. Review it again.",
    );
  }
  if (input.clearing === "instant" && !supportsInstant("payout", account.bank)) {
    throw invalidField("clearing", `${bankName(account.bank)} does not take instant payouts. Choose standard.`);
  }
  return account;
}

function detailsOf({ name, bank, accountNumber }: BankAccount): string {
  return JSON.stringify([name, bank, accountNumber]);
}

async function storedPayee(tx: Executor, ctx: Context, input: PayoutOrder): Promise<BankAccount> {
  if (input.accountId) {
    const linked = await lockAccount(tx, ctx, input.accountId);
    requireTrusted(linked);
    return { ...openAccount(linked), name: truncate(linked.name || linked.customerName, 20) };
  }
  const saved = and(ownedRow(beneficiaries, ctx, input.beneficiaryId), isNull(beneficiaries.removedAt));
  return openAccount(found(await tx.select().from(beneficiaries).where(saved), "beneficiary"));
}

export interface PayoutReview {
  amount: number;
  reference: string;
  clearing: Clearing;
  name: string;
  bank: string;
  last4: string;
  /** Why it would be paused, as far as the last known balance tells. */
  pause: "float_too_low" | "behind_others" | null;
  floatBalance: number | null;
  approval: ApprovalReason | null;
  warnings: string[];
  accountSeen: string;
}

/** Checks a payout as creating it would, and says what it would do. Changes nothing. */
export async function reviewPayout(ctx: Context, raw: unknown): Promise<PayoutReview> {
  authorize(ctx, "payouts.write");
  const input = parseInput(payoutInput, raw);
  await refuseUsedKey(ctx, input);
  const account = await payeeOf(db(), ctx, input);
  const { name, bank, accountNumber } = account;
  const connection = await chooseConnection(db(), ctx, input.connectionId, "client_disbursement");
  const float = (await getFloats(ctx)).find(({ connectionId }) => connectionId === connection.id);

  const tooLow = connection.floatBalance !== null && connection.floatBalance < input.amount;
  return {
    amount: input.amount,
    reference: input.reference,
    clearing: input.clearing,
    name,
    bank,
    last4: accountNumber.slice(-4),
    pause: tooLow ? "float_too_low" : float?.paused.count ? "behind_others" : null,
    floatBalance: connection.floatBalance,
    accountSeen: markOf(detailsOf(account)),
    warnings: (
      await payoutWarnings(db(), ctx, [{ ...account, amount: input.amount, reference: input.reference }])
    ).flat(),
    approval: await previewApproval(db(), ctx, "payout", input.amount),
  };
}
