import { and, isNull } from "drizzle-orm";
import type { z } from "zod";
import { db, type Executor } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { bankName, supportsInstant } from "@/lib/base/banks";
import { isMarkOf, markOf } from "@/lib/base/crypto/mark";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { fieldsOf, parseInput } from "@/lib/base/input/parse";
import { truncate } from "@/lib/base/references";
import type { Guarded } from "@/lib/base/types/alike";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import { previewApproval } from "@/lib/engine/approvals/gate";
import { getFloats } from "@/lib/engine/float/get";
import { MAY_BE_DUPLICATE } from "@/lib/movements/warnings/duplicates";
import { payoutWarnings } from "@/lib/movements/warnings/payouts";
import { type BankAccount, openAccount } from "@/lib/parties/beneficiaries/account";
import { lockAccount } from "@/lib/parties/linked-accounts/load";
import { requireTrusted } from "@/lib/parties/linked-accounts/rules";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { payoutsLike } from "./alike";
import { requireCredit } from "./credit";
import { type PayoutOrder, payoutFields, payoutInput } from "./input";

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

export interface PayoutReview extends z.output<typeof payoutFields>, Guarded {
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
  await db().transaction((tx) => requireCredit(tx, ctx, input));
  const { name, bank, accountNumber } = account;
  const connection = await chooseConnection(db(), ctx, input.connectionId, "client_disbursement");
  const float = (await getFloats(ctx)).find(({ connectionId }) => connectionId === connection.id);

  const fields = fieldsOf(payoutFields, input);
  const intended = { ...account, ...fields };
  const [warnings = []] = await payoutWarnings(db(), ctx, [intended]);
  const tooLow = connection.floatBalance !== null && connection.floatBalance < input.amount;
  return {
    ...fields,
    name,
    bank,
    last4: accountNumber.slice(-4),
    pause: tooLow ? "float_too_low" : float?.paused.count ? "behind_others" : null,
    floatBalance: connection.floatBalance,
    accountSeen: markOf(detailsOf(account)),
    alike: await findAlike(ctx, payoutsLike(ctx, intended)),
    // `alike` says that, and more.
    warnings: warnings.filter((warning) => !warning.startsWith(MAY_BE_DUPLICATE)),
    approval: await previewApproval(db(), ctx, "payout", input.amount),
  };
}
