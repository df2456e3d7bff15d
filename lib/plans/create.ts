import { z } from "zod";
import { plans } from "@/db/schema/plans";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { chooseConnection } from "@/lib/connections/choose";
import { invalidField } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { amount, idempotencyKey, line } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { instruct } from "@/lib/instructions/instruct";
import { idFilter } from "@/lib/lists/filters";
import { REFERENCE_LENGTH } from "@/lib/payments/rules";
import { checkTrial, trialField } from "./input";
import { describePrice } from "./terms";
import { PLAN_FREQUENCIES, PLAN_MODELS } from "./types";

const planSchema = z.object({
  idempotencyKey,
  connectionId: idFilter,
  name: line("a name", 50),
  reference: line("a reference", REFERENCE_LENGTH),
  model: z.enum(PLAN_MODELS, "Choose fixed or by usage."),
  amount,
  frequency: z.enum(PLAN_FREQUENCIES, "Choose daily, weekly, monthly or yearly."),
  trial: trialField,
});

export async function createPlan(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "subscriptions.write");
  const input = parseInput(planSchema, raw);
  checkTrial(input.trial, input);
  const { name, reference, model, frequency, trial } = input;

  return createOnce(ctx, "plan", input, async (tx, id) => {
    const connection = await chooseConnection(tx, ctx, input.connectionId, "subscription:plan");
    const start = { ...newRow("plan", ctx), id, connectionId: connection.id, nonce: crypto.randomUUID() };
    const [plan] = await tx
      .insert(plans)
      .values({ ...start, status: "queued", name, reference, model, amount: input.amount, frequency, trial })
      .onConflictDoNothing()
      .returning();
    if (!plan) throw invalidField("reference", "Another plan has this reference.");
    await instruct(tx, plan, "plan.create", plan.nonce);
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "plan.created",
      summary: "Plan was created",
      detail: describePrice(plan),
    });
  });
}
