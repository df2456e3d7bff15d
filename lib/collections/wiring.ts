import { and, inArray, isNull, lte, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/clock";
import { BATCH, takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { collectMandate } from "./collect";
import { createCollectionInstruction } from "./instructions";
import { applyTransactionEvent } from "./webhook";

/** A retry's time is kept on its payment, since the status door may not lock the mandate. */
function mandatesWithRetriesDue(): PromiseLike<{ id: string }[]> {
  const due = db()
    .select({ id: payments.id })
    .from(payments)
    .where(and(lte(payments.retryAt, now()), or(isNull(payments.nextPollAt), ne(payments.status, "failed"))))
    .orderBy(payments.retryAt)
    .limit(BATCH);
  return db()
    .selectDistinct({ id: sql<string>`${payments.mandateId}` })
    .from(payments)
    .where(inArray(payments.id, due));
}

export const collectionWiring: Feature = {
  methods: { card: { create: createCollectionInstruction }, capitec: { create: createCollectionInstruction } },
  jobs: {
    collect_mandate: {
      run: collectMandate,
      due: async () => [...(await takeDue(mandates, "collectAt")), ...(await mandatesWithRetriesDue())],
    },
  },
  webhook: applyTransactionEvent,
};
