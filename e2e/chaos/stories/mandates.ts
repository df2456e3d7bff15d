import { setTimeout as sleep } from "node:timers/promises";
import { and, eq } from "drizzle-orm";
import { waitFor } from "@/cli/children";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { termsChangeOf } from "@/lib/billing/mandates/accept";
import { amendMandate } from "@/lib/billing/mandates/amend";
import { authorizeUrlOf } from "@/lib/billing/mandates/link";
import { REFERENCE_SPENT } from "@/lib/billing/mandates/reasons";
import { buildRun } from "@/lib/billing/runs/build";
import { getRun } from "@/lib/billing/runs/get";
import { sendRun } from "@/lib/billing/runs/send";
import { key } from "../merchant";
import { GaveUp, persist } from "../persist";
import { reach, until } from "../watch";
import { refund } from "./refunds";
import { money, type Scene } from "./scene";

/** Made up, with a right check digit. */
const PAYER = { document: { number: "9001010001088" }, bank: "fnb", accountNumber: "62001234560" };
export const CARD_TERMS = { kind: "card", amountType: "variable", maximum: money(1000_00) };

async function pending(scene: Scene, terms: object) {
  const customerId = await scene.customer();
  for (;;) {
    const { id, asked } = await scene.create("/mandates", { customerId, reference: scene.reference(), ...terms });
    const { statusReason } = await until(mandates, id, ({ status }) => status !== "queued");
    // Otherwise a person does as they are told, and asks again under another reference.
    if (statusReason !== REFERENCE_SPENT) return { asked, row: await reach(mandates, id, "pending") };
  }
}

/** With an `instalment`, the scheduler owes exactly one collection once the customer has granted it. */
export async function granted(scene: Scene, terms: object, instalment?: number, form: Record<string, string> = {}) {
  const { asked, row } = await pending(scene, terms);
  await scene.submit(authorizeUrlOf(row), { choice: "grant", ...form });
  if (instalment) scene.expect({ handle: `scheduled:${row.id}`, amount: instalment });
  await until(mandates, row.id, ({ status, details }) => status === "active" && details.termsRead !== false);
  return { id: row.id, customerId: row.customerId, asked };
}

function monthlyIn(scene: Scene, days: number): { frequency: string; day: number } {
  const date = Number(addDays(dayOf(now(), scene.world.ctx.timeZone), days).slice(8));
  return { frequency: "monthly", day: date > 30 ? 99 : date };
}

export async function cardMandate(scene: Scene): Promise<void> {
  const { id: mandateId, asked } = await granted(scene, CARD_TERMS);
  for (let left = scene.dice.between(2, 5); left > 0; left--) {
    const { id } = await scene.move("/collections", scene.cents(), { mandateId });
    await (left === 1 ? refund(scene, id) : reach(payments, id, "succeeded"));
  }
  await scene.call(`POST /mandates/${mandateId}/revoke`, {});
  asked.ends = "revoked";
}

export async function cancelledMandate(scene: Scene): Promise<void> {
  const { asked, row } = await pending(scene, CARD_TERMS);
  await scene.call(`POST /mandates/${row.id}/cancel`);
  asked.ends = "cancelled";
}

export async function capitecMandate(scene: Scene): Promise<void> {
  const amount = scene.cents();
  await granted(scene, { kind: "capitec", amount: money(amount), schedule: { frequency: "monthly" } }, amount);
}

export async function amendedMandate(scene: Scene): Promise<void> {
  const schedule = monthlyIn(scene, 20);
  const { id } = await granted(scene, { kind: "debicheck", amount: money(499_00), schedule, payer: PAYER });
  const input = { ...key(), id, amount: "520", maximum: "748.50", day: String(schedule.day) };
  await persist(() => amendMandate(scene.world.ctx, input));
}

/** The customer moves the day at their bank, and a person accepts that. */
export async function regrantedMandate(scene: Scene): Promise<void> {
  // It starts so late that the run owes no collection.
  const schedule = { frequency: "monthly", day: 15, start: addDays(dayOf(now(), scene.world.ctx.timeZone), 60) };
  const { row } = await pending(scene, { kind: "debicheck", amount: money(499_00), schedule, payer: PAYER });
  await scene.submit(authorizeUrlOf(row), { choice: "move" });
  const version = termsChangeOf(await until(mandates, row.id, termsChangeOf))?.version;
  await scene.call(`POST /mandates/${row.id}/accept-terms`, { version });
}

/** Its collection goes by file, in a run with whatever else is waiting. */
export async function debiCheckRun(scene: Scene): Promise<void> {
  const amount = scene.cents();
  const terms = { kind: "debicheck", amount: money(amount), schedule: monthlyIn(scene, 5), payer: PAYER };
  const { id } = await granted(scene, terms, amount);
  const queued = and(eq(payments.mandateId, id), eq(payments.method, "debicheck"));
  const made = await waitFor(() => sleep(500).then(() => persist(() => db().$count(payments, queued))), 45);
  if (!made) throw new GaveUp("The scheduler made no collection in time.");
  await sendWaitingCollections(scene.world);
}

export async function sendWaitingCollections({ ctx, connectionId }: Scene["world"]): Promise<void> {
  const input = { ...key(), connectionId };
  const { id } = await persist(() => buildRun(ctx, input));
  const { version } = await persist(() => getRun(ctx, id));
  await persist(() => sendRun(ctx, { id, channel: "sftp", version }));
}
