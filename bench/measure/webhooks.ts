import { waitFor } from "@/cli/children";
import { db } from "@/db/client";
import { type Figure, median, milliseconds } from "../figures";
import { flood } from "../http";
import type { Stack } from "../stack";
import { completions, type OpenPayment, openPayments } from "./deliveries";

const [ROUNDS, A_ROUND] = [3, 3000];

async function allApplied(payments: OpenPayment[]): Promise<void> {
  const sql = db().$client;
  const quiet = async () => (await sql`select 1 from webhooks where outcome = 'received' limit 1`).length === 0;
  if (!(await waitFor(quiet, 300))) throw new Error("The webhooks were not applied within five minutes.");
  const ids = JSON.stringify(payments.map(({ id }) => id));
  const [{ paid }] = await sql<[{ paid: number }]>`
    select count(*)::int as paid from payments
    where id = any(array(select json_array_elements_text(${ids}::text::json))) and status = 'succeeded'`;
  if (paid !== payments.length) throw new Error(`Of ${payments.length} webhooks, ${paid} were applied.`);
}

export async function measureWebhooks(stack: Stack): Promise<Figure[]> {
  const rates = { bare: [] as number[], stored: [] as number[], drained: [] as number[], applied: [] as number[] };
  // The first round only warms up.
  const keep = (round: number, name: keyof typeof rates, rate: number) => round > 0 && rates[name].push(rate);
  const batch = async () => {
    const payments = await openPayments(stack, A_ROUND);
    return { payments, calls: await completions(stack, payments) };
  };

  // The worker is paused, as it would be on another machine.
  for (let round = 0; round <= ROUNDS; round++) {
    const { payments, calls } = await batch();
    await stack.worker.paused(async () => {
      keep(round, "bare", await flood(calls.map((call) => ({ ...call, url: `${stack.bareUrl}/insert` }))));
      keep(round, "stored", await flood(calls));
    });
    keep(round, "drained", (A_ROUND * 1000) / (await milliseconds(() => allApplied(payments))));
  }
  for (let round = 1; round <= ROUNDS; round++) {
    const { payments, calls } = await batch();
    const took = await milliseconds(() => flood(calls).then(() => allApplied(payments)));
    keep(round, "applied", (A_ROUND * 1000) / took);
  }

  const common = { unit: "/s", baseline: { name: "bare insert", value: median(rates.bare) } } as const;
  return [
    {
      ...common,
      name: "Webhooks verified, stored and acknowledged",
      value: median(rates.stored),
      target: { atLeast: 0.7 },
    },
    { ...common, name: "Webhooks received and applied", value: median(rates.applied), target: { atLeast: 0.35 } },
    { ...common, name: "Webhooks applied from a backlog", value: median(rates.drained) },
  ];
}
