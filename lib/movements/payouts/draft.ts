import type { Transaction } from "@/db/client";
import { type Payout, payouts } from "@/db/schema/payouts";
import { newId } from "@/lib/base/ids";
import { fieldsOf } from "@/lib/base/input/parse";
import { newMovement } from "@/lib/engine/status/queue";
import { sealAccount } from "@/lib/parties/beneficiaries/account";
import { findSaved, saveBeneficiary } from "@/lib/parties/beneficiaries/save";
import { creditNonce } from "@/lib/parties/debts/retie-payouts";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import type { Context } from "@/lib/platform/access/context";
import { insertRow } from "@/lib/platform/rows";
import { requireCredit } from "./credit";
import { type PayoutOrder, payoutFields } from "./input";
import { payeeOf } from "./review";

/** Checks a payout and writes its row. The caller then queues it, or has it wait for approval. */
export async function draftPayout(tx: Transaction, ctx: Context, id: string, input: PayoutOrder): Promise<Payout> {
  const account = await payeeOf(tx, ctx, input);
  await requireCredit(tx, ctx, input);
  let beneficiaryId = input.beneficiaryId ?? (await findSaved(tx, ctx, account))?.id;
  if (input.save) beneficiaryId ??= await saveBeneficiary(tx, ctx, newId("beneficiary"), account);

  return insertRow(tx, payouts, {
    ...newMovement(id, await chooseConnection(tx, ctx, input.connectionId, "client_disbursement")),
    ...sealAccount(id, account),
    ...fieldsOf(payoutFields, input),
    beneficiaryId,
    accountId: input.accountId,
    ...(input.creditOf && { creditOf: input.creditOf, nonce: await creditNonce(tx, ctx, input.creditOf) }),
  });
}
