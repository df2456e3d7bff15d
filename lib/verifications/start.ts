import { z } from "zod";
import { verifications } from "@/db/schema/verifications";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { describeAccount } from "@/lib/banks";
import { openAccount, sealAccount } from "@/lib/beneficiaries/account";
import { lockBeneficiary } from "@/lib/beneficiaries/lock";
import { now } from "@/lib/clock";
import { chooseConnection } from "@/lib/connections/choose";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { enqueue } from "@/lib/jobs/enqueue";
import { idFilter } from "@/lib/lists/filters";
import { retireVerification } from "./current";
import { holderFields, sealHolder } from "./holder";

const schema = z.object({
  idempotencyKey,
  beneficiaryId: line("a beneficiary's id", 40),
  connectionId: idFilter,
  holder: holderFields,
});

/** Has the bank asked whether a beneficiary's account is this holder's. It takes the place of any earlier check. */
export async function startVerification(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  // The holder stays out of the request that is kept with the key, which outlives the answer.
  const { holder, ...input } = parseInput(schema, raw);

  return createOnce(ctx, "verification", input, async (tx, id) => {
    const beneficiary = await lockBeneficiary(tx, ctx, input.beneficiaryId);
    const connection = await chooseConnection(tx, ctx, input.connectionId, "client_bankaccountverification");
    await retireVerification(tx, beneficiary.id);
    await tx.insert(verifications).values({
      ...newRow("verification", ctx),
      id,
      ...sealAccount(id, openAccount(beneficiary)),
      connectionId: connection.id,
      beneficiaryId: beneficiary.id,
      holderKind: holder.kind,
      sealedHolder: sealHolder(id, holder),
      status: "pending",
      statusAt: now(),
      nextAskAt: now(),
    });
    await recordEvent(tx, ctx, {
      subjectId: beneficiary.id,
      type: "beneficiary.verification_started",
      summary: `Verification of ${describeAccount(beneficiary)} was requested`,
    });
    await enqueue(tx, "verify_account", [id]);
  });
}
