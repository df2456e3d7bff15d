import { db } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { describeAccount } from "@/lib/base/banks";
import { now } from "@/lib/base/clock";
import { invalidField } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { bankAccountFields, sealAccount } from "./account";
import { lockBeneficiary } from "./load";
import { findSaved } from "./save";
import { retireVerification } from "./verification";

const schema = bankAccountFields.extend({ id: line("a beneficiary's id", 40) });

/** Gives a beneficiary new bank details, which are not verified. Its payouts keep the ones that they were made with. */
export async function updateBeneficiary(ctx: Context, raw: unknown): Promise<{ id: string }> {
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
    await updateRow(tx, beneficiaries, id, { ...after, accountChangedAt: moved ? now() : before.accountChangedAt });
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
