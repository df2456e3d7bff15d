import { and, eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Subscription, type UsageReport, usageReports } from "@/db/schema/subscriptions";
import type { Actor } from "@/lib/access/types";
import { recordOnAgreement } from "@/lib/agreements/change";
import { appendAttention } from "@/lib/attention/append";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { counted } from "@/lib/counts";
import { found } from "@/lib/errors";
import { instruct } from "@/lib/instructions/instruct";
import type { UsageStatus } from "@/lib/subscriptions/types";

// A subscription's reports go one at a time, so that the provider's total can speak to each.

export const USAGE_INSTRUCTION = "subscription.usage";

export function reportsOf(tx: Executor, subscriptionId: string, status: UsageStatus): Promise<UsageReport[]> {
  return tx
    .select()
    .from(usageReports)
    .where(and(eq(usageReports.subscriptionId, subscriptionId), eq(usageReports.status, status)))
    .orderBy(usageReports.createdAt, usageReports.id)
    .limit(20);
}

export async function loadReport(tx: Executor, id: string): Promise<UsageReport> {
  return found(await tx.select().from(usageReports).where(eq(usageReports.id, id)), "usage report");
}

/** Starts the oldest report that waits, unless one is under way. Its id is its instruction's nonce. */
export async function sendNextReport(tx: Transaction, subscription: Subscription): Promise<void> {
  const [next] = await reportsOf(tx, subscription.id, "queued");
  if (next && (await instruct(tx, subscription, USAGE_INSTRUCTION, next.id)))
    await tx.update(usageReports).set({ status: "sending" }).where(eq(usageReports.id, next.id));
}

const HAPPENED = {
  recorded: "was added to the bill",
  refused: "was refused by Stitch",
  unsure: "may not have reached Stitch",
  dropped: "was marked as not received",
};

/** Ends a report, and keeps Needs attention in step. The caller holds the subscription's lock. */
export async function moveReport(
  tx: Transaction,
  subscription: Subscription,
  report: UsageReport,
  { status, actor, detail }: { status: keyof typeof HAPPENED; actor: Actor; detail?: string },
): Promise<void> {
  await tx.update(usageReports).set({ status }).where(eq(usageReports.id, report.id));
  const headline = (row: UsageReport, word: keyof typeof HAPPENED) =>
    `Usage of ${counted(row.units, "unit")} ${HAPPENED[word]}`;
  const summary = headline(report, status);
  await recordOnAgreement(tx, subscription, actor, { type: `usage_${status}`, summary, detail });
  if (status === "refused")
    await appendAttention(tx, subscription, {
      kind: "missed",
      title: `${summary} (${subscription.reference})`,
      advice: `${summary}. ${detail ?? ""}`,
    });

  const [unsure] = await reportsOf(tx, subscription.id, "unsure");
  if (!unsure) return resolveAttention(tx, subscription.id, ["review"]);
  await raiseAttention(tx, subscription, {
    kind: "review",
    title: `${headline(unsure, "unsure")} (${subscription.reference})`,
    advice:
      "Stitch's answer was lost. Sending it again could bill the customer twice, so Paydesk will not. Compare Stitch's total on the subscription's page, and say there whether it arrived.",
  });
}
