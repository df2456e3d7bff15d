import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import type { Subscription } from "@/db/schema/subscriptions";
import { trackerOf } from "@/lib/agreements/instructions";
import { loadAgreement } from "@/lib/agreements/kind";
import { observeAgreement } from "@/lib/agreements/observe";
import { pollAgreementSoon } from "@/lib/agreements/schedule";
import { PAYDESK } from "@/lib/events/record";
import { closeInstruction } from "@/lib/instructions/close";
import type { Handler } from "@/lib/instructions/handler";
import { lookUpSubscription, sendUsage } from "@/lib/providers/stitch/subscriptions";
import { maskDigits } from "@/lib/secrets/mask";
import { reporter } from "@/lib/status/observe";
import type { Observed, Origin } from "@/lib/status/types";
import { knownId } from "@/lib/subscriptions/instructions";
import { SUBSCRIPTION_KIND } from "@/lib/subscriptions/kind";
import type { SubscriptionObservation } from "@/lib/subscriptions/types";
import { loadReport, moveReport, reportsOf, sendNextReport, USAGE_INSTRUCTION } from "./queue";

interface UsageAnswer {
  reportId: string;
  status: "recorded" | "unsure";
  subscription: SubscriptionObservation;
}

async function observeUsage(tx: Transaction, origin: Origin, answer: UsageAnswer): Promise<Observed | null> {
  const observed = await observeAgreement(tx, SUBSCRIPTION_KIND, origin, answer.subscription);
  if (!observed) return null;
  const subscription = await loadAgreement(tx, SUBSCRIPTION_KIND, observed.subjectId);
  const report = await loadReport(tx, answer.reportId);
  // An answer that comes late is still the truth, whatever has been decided meanwhile.
  if (report.status === "sending" || (answer.status === "recorded" && report.status !== "recorded"))
    await moveReport(tx, subscription, report, {
      status: answer.status,
      actor: answer.status === "recorded" ? reporter("reply") : PAYDESK,
    });
  await closeInstruction(
    tx,
    { subjectId: subscription.id, kind: USAGE_INSTRUCTION },
    "done",
    eq(instructions.nonce, report.id),
  );
  await sendNextReport(tx, subscription);
  return observed;
}

export const reportUsageInstruction: Handler<Subscription, UsageAnswer> = {
  tracker: { ...trackerOf(SUBSCRIPTION_KIND), observe: observeUsage },
  whenUncertain: "look_only",
  doubtRefusalsFor: 0,
  adviceWhenUncertain:
    "Paydesk will not send the usage again. Once it can read Stitch's total, say on the subscription's page whether it arrived.",
  async send({ client, row, nonce: reportId }) {
    const { units } = await loadReport(db(), reportId);
    return { reportId, status: "recorded", subscription: await sendUsage(client, knownId(row), units) };
  },
  /** Stitch shows only a total, which another system can add to. So it is evidence for a person, and no proof. */
  async find({ client, row, nonce: reportId }) {
    const subscription = await lookUpSubscription(client, row);
    return subscription && { reportId, status: "unsure", subscription };
  },
  async refused(tx, row, error) {
    const detail = `Stitch said: “${maskDigits(error.message)}” The customer is not billed for it. Report it again, or send them a payment link.`;
    for (const report of await reportsOf(tx, row.id, "sending"))
      await moveReport(tx, row, report, { status: "refused", actor: PAYDESK, detail });
    await sendNextReport(tx, row);
    await pollAgreementSoon(tx, SUBSCRIPTION_KIND, row.id);
  },
};
