import { mandates } from "@/db/schema/mandates";
import { authorize, type Context } from "@/lib/access/context";
import { newAgreement, queueAgreement } from "@/lib/agreements/queue";
import { invalidField } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { draftMandate, mandateInput, REFERENCE_TAKEN } from "./draft";
import { MANDATES } from "./kind";
import { sealPayer } from "./payer";

/** Creates a mandate, and with it a link at which the customer authorizes it. */
export async function createMandate(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "mandates.write");
  const input = parseInput(mandateInput, raw);

  return createOnce(ctx, "mandate", input, async (tx, id) => {
    const { connection, customer, terms, payer } = await draftMandate(tx, ctx, input);
    const [row] = await tx
      .insert(mandates)
      .values({
        ...newAgreement(id, connection),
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
