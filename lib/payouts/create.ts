import { payouts } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { sealAccount } from "@/lib/beneficiaries/account";
import { findSaved, saveBeneficiary } from "@/lib/beneficiaries/save";
import { chooseConnection } from "@/lib/connections/choose";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { newId } from "@/lib/ids";
import { parseInput } from "@/lib/input/parse";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { payeeOf, payoutInput } from "./review";

export async function createPayout(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const input = parseInput(payoutInput, raw);

  return createOnce(ctx, "payout", input, async (tx, id) => {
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
    await queueMovement(tx, ctx, found(created, "payout"));
  });
}
