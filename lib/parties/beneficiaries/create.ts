import { invalidField } from "@/lib/base/errors";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { customerFields } from "@/lib/parties/customers/input";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { bankAccountFields } from "./account";
import { findSaved, saveBeneficiary } from "./save";

const schema = bankAccountFields.extend({ email: customerFields.shape.email, idempotencyKey });

export async function createBeneficiary(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const input = parseInput(schema, raw);
  return createOnce(ctx, "beneficiary", input, async (tx, id) => {
    const saved = await findSaved(tx, ctx, input);
    if (saved) throw invalidField("accountNumber", `This account is already saved, as ${saved.name}.`);
    await saveBeneficiary(tx, ctx, id, input);
  });
}
