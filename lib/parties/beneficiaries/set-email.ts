import { db } from "@/db/client";
import { beneficiaries } from "@/db/schema/payouts";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { customerFields } from "@/lib/parties/customers/input";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { lockBeneficiary } from "./load";

const schema = customerFields.pick({ email: true }).extend({ id: line("a beneficiary's id", 40) });

/** Where remittance advices go. It leaves the bank details and their verification alone. */
export async function setBeneficiaryEmail(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payouts.write");
  const { id, email = null } = parseInput(schema, raw);
  await db().transaction(async (tx) => {
    if ((await lockBeneficiary(tx, ctx, id)).email === email) return;
    await updateRow(tx, beneficiaries, id, { email });
    const summary = `The email address was ${email ? "changed" : "removed"}`;
    await recordEvent(tx, ctx, { subjectId: id, type: "beneficiary.email_changed", summary });
  });
  return { id };
}
