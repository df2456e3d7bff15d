import { mandates } from "@/db/schema/mandates";
import { invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { newAgreement, queueAgreement } from "@/lib/engine/agreements/queue";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { draftMandate, mandateInput, REFERENCE_TAKEN } from "./draft";
import { MANDATES } from "./kind";
import { sealPayer } from "./payer";

/** Creates a mandate, and with it a link at which the customer authorizes it. */
export async function createMandate(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "mandates.write");
  const input = parseInput(mandateInput, raw);

  return createOnce(ctx, "mandate", input, async (tx, id) => {
    const { connection, customer, terms, payer, shop } = await draftMandate(tx, ctx, input);
    const [row] = await tx
      .insert(mandates)
      .values({
        ...newAgreement(id, connection),
        ...shop,
        customerId: customer.id,
        kind: input.kind,
        reference: input.reference,
        terms,
        sealedPayer: sealPayer(id, payer),
        payerBank: input.kind === "capitec" ? "capitec" : payer.bank,
        payerLast4: payer.accountNumber?.slice(-4),
      })
      .onConflictDoNothing()
      .returning();
    if (!row) throw invalidField("reference", REFERENCE_TAKEN);
    await queueAgreement(tx, ctx, MANDATES, row);
  });
}
