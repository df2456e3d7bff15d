import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { describeAccount } from "@/lib/banks";
import { now } from "@/lib/clock";
import { invalidField } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { line } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { retireVerification } from "@/lib/verifications/current";
import { bankAccountFields, sealAccount } from "./account";
import { lockBeneficiary } from "./lock";
import { findSaved } from "./save";

const schema = bankAccountFields.extend({ id: line("a beneficiary's id", 40) });

/** Gives a beneficiary new bank details, which are not verified. Its payouts keep the ones that they were made with. */
export async function changeBeneficiary(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const { id, ...account } = parseInput(schema, raw);

  await db().transaction(async (tx) => {
    const before = await lockBeneficiary(tx, ctx, id);
    const saved = await findSaved(tx, ctx, account);
    if (saved && saved.id !== id)
      throw invalidField("accountNumber", `This account is already saved, as ${saved.name}.`);
    const moved = !saved;
    const renamed = account.name !== before.name;
    if (!moved && !renamed) return;

    const after = sealAccount(id, account);
    await tx
      .update(beneficiaries)
      .set({ ...after, accountChangedAt: moved ? now() : before.accountChangedAt })
      .where(eq(beneficiaries.id, id));
    await retireVerification(tx, id);
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "beneficiary.changed",
      summary: moved
        ? `Bank details were changed from ${describeAccount(before)} to ${describeAccount(after)}`
        : "The account holder's name was changed",
      detail: moved && renamed ? "The account holder's name was changed too." : null,
    });
  });
  return { id };
}
