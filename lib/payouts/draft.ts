import type { Transaction } from "@/db/client";
import { type Payout, payouts } from "@/db/schema/payouts";
import type { Context } from "@/lib/access/context";
import { sealAccount } from "@/lib/beneficiaries/account";
import { findSaved, saveBeneficiary } from "@/lib/beneficiaries/save";
import { chooseConnection } from "@/lib/connections/choose";
import { found } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { newMovement } from "@/lib/status/queue";
import { type PayoutOrder, payeeOf } from "./review";

/** Checks a payout and writes its row. The caller then queues it, or has it wait for approval. */
export async function draftPayout(tx: Transaction, ctx: Context, id: string, input: PayoutOrder): Promise<Payout> {
  const account = await payeeOf(tx, ctx, input);
  let beneficiaryId = input.beneficiaryId ?? (await findSaved(tx, ctx, account))?.id;
  if (input.save) beneficiaryId ??= await saveBeneficiary(tx, ctx, newId("beneficiary"), account);

  const created = await tx
    .insert(payouts)
    .values({
      ...newMovement(id, await chooseConnection(tx, ctx, input.connectionId, "client_disbursement")),
      ...sealAccount(id, account),
      beneficiaryId,
      accountId: input.accountId,
      amount: input.amount,
      reference: input.reference,
      clearing: input.clearing,
    })
    .returning();
  return found(created, "payout");
}
