import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { ownedBy } from "@/lib/access/owned";
import { collectMandate } from "@/lib/collections/collect";
import { createCollection } from "@/lib/collections/create";
import { whyClosed } from "@/lib/collections/rules";
import { toQuantity } from "@/lib/money/format";
import { type SampleTools, sendWaiting } from "./step";

/** Collects what the sample mandates have due, and charges each card that has no schedule once. */
export async function addSampleCollections({ ctx }: SampleTools): Promise<void> {
  for (const mandate of await db().select().from(mandates).where(ownedBy(mandates, ctx))) {
    await collectMandate(mandate.id);
    const { id, terms } = mandate;
    if (terms.schedule || whyClosed(mandate)) continue;
    await createCollection(ctx, {
      idempotencyKey: `sample-collection-${id}`,
      mandateId: id,
      amount: toQuantity(terms.amount ?? Math.min(terms.maximum, 18_500)),
      description: "Sample order",
    });
  }
  await sendWaiting();
}
