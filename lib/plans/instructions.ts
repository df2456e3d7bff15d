import { eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Plan, plans } from "@/db/schema/plans";
import { raiseAttention } from "@/lib/attention/items";
import { MINUTE } from "@/lib/clock";
import { found } from "@/lib/errors";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import type { Handler } from "@/lib/instructions/handler";
import { findPlan, sendPlan } from "@/lib/providers/stitch/plans";
import { maskDigits } from "@/lib/secrets/mask";
import { lockByProviderId } from "@/lib/status/match";
import { reporter } from "@/lib/status/observe";
import type { Observed, Origin } from "@/lib/status/types";
import type { PlanObservation } from "./types";

const selectPlan = (tx: Executor, id: string) => tx.select().from(plans).where(eq(plans.id, id));

export async function loadPlan(tx: Executor, id: string): Promise<Plan> {
  return found(await selectPlan(tx, id), "plan");
}

async function observePlan(tx: Transaction, origin: Origin, seen: PlanObservation): Promise<Observed | null> {
  const plan = await lockByProviderId<Plan>(tx, plans, origin.connectionId, seen);
  if (!plan) return null;
  if (plan.providerId !== null) return { subjectId: plan.id, outcome: "unchanged" };
  await tx
    .update(plans)
    .set({ providerId: seen.providerId, status: "active", statusDetail: null })
    .where(eq(plans.id, plan.id));
  await recordEvent(
    tx,
    { ...plan, actor: reporter(origin.source) },
    { subjectId: plan.id, type: "plan.active", summary: "Plan was accepted by Stitch" },
  );
  return { subjectId: plan.id, outcome: "applied" };
}

export const createPlanInstruction: Handler<Plan, PlanObservation> = {
  tracker: {
    load: loadPlan,
    lock: async (tx, id) => found(await selectPlan(tx, id).for("no key update"), "plan"),
    observe: observePlan,
    name: (plan) => `The plan ${plan.reference}`,
    parentOf: () => null,
  },
  whenUncertain: "resend",
  doubtRefusalsFor: 5 * MINUTE,
  send: ({ client, row }) => sendPlan(client, row),
  find: ({ client, nonce }) => findPlan(client, nonce),
  async refused(tx, plan, error) {
    const advice = `Stitch said: “${maskDigits(error.message)}” Nobody can subscribe to it. Put that right, and create the plan again.`;
    const summary = "Plan was refused by Stitch";
    await tx.update(plans).set({ status: "failed", statusDetail: advice }).where(eq(plans.id, plan.id));
    await recordEvent(
      tx,
      { ...plan, actor: PAYDESK },
      { subjectId: plan.id, type: "plan.failed", summary, detail: advice },
    );
    await raiseAttention(tx, plan, { kind: "failed", title: `${summary} (${plan.reference})`, advice });
  },
};
