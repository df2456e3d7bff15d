import { and, inArray, isNull, lte, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import type { Feature } from "@/lib/engine/registry/feature";
import { BATCH, takeDue } from "@/lib/platform/jobs/due";
import { CREATES_CALLED_OFF } from "./call-off";
import { collectMandate } from "./collect";
import { countDebits, dueCounts } from "./unpaid";
import { followAttempt, withdrawAttempt } from "./withdraw-attempt";

/** A retry's time is kept on its payment, since a change of its status may not lock the mandate. */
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
  calledOff: CREATES_CALLED_OFF,
  follow: followAttempt,
  jobs: {
    withdraw_attempt: { run: withdrawAttempt, due: () => takeDue(tenders, "withdrawAt") },
    count_debits: { run: countDebits, due: dueCounts },
    collect_mandate: {
      run: collectMandate,
      due: async () => [...(await takeDue(mandates, "collectAt")), ...(await mandatesWithRetriesDue())],
    },
  },
};
