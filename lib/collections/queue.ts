import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import type { Actor } from "@/lib/access/types";
import { resolveAttention } from "@/lib/attention/items";
import { found } from "@/lib/errors";
import { instruct } from "@/lib/instructions/instruct";
import { newLink } from "@/lib/links/token";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH, truncate } from "@/lib/payments/rules";
import { formatLongDay } from "@/lib/schedules/describe";
import { recordOn } from "@/lib/status/change";
import { newMovement } from "@/lib/status/queue";
import { headline } from "@/lib/status/words";
import type { Draft } from "./rules";

interface NewCollection extends Draft {
  id: string;
  description?: string | null;
  /** The period's attempts so far, none of which holds it. */
  earlier: Payment[];
}

/** Writes a collection down. The caller holds the locks of the mandate and the earlier attempts, and has checked the terms. */
export async function queueCollection(
  tx: Transaction,
  mandate: Mandate,
  { id, earlier, ...draft }: NewCollection,
  by: { actor: Actor; organizationName: string },
): Promise<void> {
  const created = await tx
    .insert(payments)
    .values({
      ...newMovement(id, { ...mandate, id: mandate.connectionId }),
      ...draft,
      method: mandate.kind,
      mandateId: mandate.id,
      customerId: mandate.customerId,
      attempt: earlier.length + 1,
      reference: truncate(mandate.reference, REFERENCE_LENGTH),
      description: draft.description ?? mandate.terms.description,
      payerReference:
        mandate.kind === "debicheck" ? mandate.reference : truncate(by.organizationName, PAYER_REFERENCE_LENGTH),
      // For 3-D Secure.
      ...(mandate.kind === "card" && newLink(id)),
      payerBank: mandate.payerBank,
      payerLast4: mandate.payerLast4,
    })
    .returning();
  const payment = found(created, "payment");
  // A DebiCheck collection travels in a run's file.
  if (mandate.kind !== "debicheck") await instruct(tx, payment, "payment.create", payment.nonce ?? undefined);

  const again = earlier.length > 0 ? ` Attempt ${payment.attempt}.` : "";
  const detail = payment.period && `The collection for ${formatLongDay(payment.period)}.${again}`;
  await recordOn(tx, payment, by, { type: "created", summary: headline("payment", payment, "queued"), detail });
  for (const attempt of earlier) {
    await tx.update(payments).set({ retryAt: null }).where(eq(payments.id, attempt.id));
    await resolveAttention(tx, attempt.id, ["failed", "reversed"]);
  }
}
