import { and, eq, isNotNull } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Invoice, invoices } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { fromNow, now } from "@/lib/base/clock";
import { lessened } from "@/lib/billing/mandates/agreed";
import { type Collector, lockAttempts } from "@/lib/billing/mandates/load";
import { dueDay } from "@/lib/billing/mandates/periods";
import { recordOn } from "@/lib/engine/status/change";
import { explainStatus, nameMovement } from "@/lib/engine/status/words";
import { areDebtsInDoubt } from "@/lib/parties/debts/doubt";
import { raiseAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { claimedBy } from "./call-off";
import { whyNoRetry } from "./follow-up";
import { LOOK_AGAIN, lockInvoice, makeWay, spendKeptCredit, whyNotOwed } from "./owed";
import { hasRetryLeft, retryPolicyOf } from "./policy";
import { queueCollection } from "./queue";
import { holdsPeriod } from "./rules";
import { isCounted } from "./unpaid";

/** Makes the retries whose time has come, and hands a person those that can no longer be made. */
export async function retryDue(tx: Transaction, mandate: Mandate, collector: Collector): Promise<void> {
  const planned = await tx
    .select({ id: payments.id, periodKey: payments.periodKey })
    .from(payments)
    .where(and(eq(payments.mandateId, mandate.id), isNotNull(payments.retryAt)));

  for (const { id, periodKey } of planned) {
    const earlier = await lockAttempts(tx, mandate.id, periodKey ?? "");
    const failed = earlier.find((attempt) => attempt.id === id);
    if (!failed?.retryAt) continue;
    if (failed !== earlier.at(-1) || failed.status !== "failed" || earlier.some(holdsPeriod)) {
      await dropRetry(tx, failed, null);
      continue;
    }

    const [claimed] = await claimedBy(tx, failed);
    const invoice = claimed && (await lockInvoice(tx, claimed));
    const reason =
      whyNotOwed(mandate, failed, invoice) ??
      (hasRetryLeft(await retryPolicyOf(tx, mandate), earlier)
        ? whyNoRetry(mandate, failed, earlier, collector.today)
        : "The retry policy has changed.");
    if (reason) await dropRetry(tx, failed, reason, invoice);
    // While a poll is still owed, the provider has yet to confirm that the failure stands.
    else if (failed.retryAt <= now() && failed.nextPollAt === null) {
      const { amount, deducted, period, scheduled, description } = lessened(failed, invoice);
      const dueOn = dueDay(mandate.kind, collector.today, collector.today);
      const draft = { amount, deducted, period, periodKey, dueOn, scheduled, description, earlier, invoice };
      if (invoice && ((await areDebtsInDoubt(tx, mandate)) || !(await makeWay(tx, invoice, amount))))
        await updateRow(tx, payments, id, { retryAt: fromNow(LOOK_AGAIN) });
      else await queueCollection(tx, mandate, draft, { ...collector, actor: PAYDESK });
    }
  }
}

async function dropRetry(tx: Transaction, failed: Payment, reason: string | null, invoice?: Invoice): Promise<void> {
  await updateRow(tx, payments, failed.id, { retryAt: null });
  if (reason === null) return;
  await spendKeptCredit(tx, failed);
  const summary = `${nameMovement("payment", failed)} failed, and will not be tried again`;
  await recordOn(tx, failed, { actor: PAYDESK }, { type: "retry_dropped", summary, detail: reason });
  if (invoice?.mandateId) await updateRow(tx, invoices, invoice.id, { recount: true });
  if (isCounted(invoice)) return;
  await raiseAttention(tx, failed, {
    kind: "failed",
    title: `${summary} (${failed.reference})`,
    advice: `${reason} ${explainStatus("payment", { ...failed, retryAt: null })}`,
  });
}
