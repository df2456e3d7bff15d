import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "./cluster";
import { newDice } from "./dice";
import type { World } from "./merchant";

/** The share of calls or webhooks that each strikes. */
export const FAULT_RATES = {
  dropReplies: 0.03,
  dropTokenReplies: 0.01,
  serverErrors: 0.03,
  rateLimits: 0.03,
  dropWebhooks: 0.05,
  duplicateWebhooks: 0.1,
  shuffleWebhooks: 0.3,
};

export type Blow = "kill web" | "kill worker" | "postgres fast" | "postgres immediate" | "expire tokens";

/** The blows of a run, in a seeded order. */
export function planBlows(seed: string, kills: number): Blow[] {
  const dice = newDice(`${seed}:blows`);
  const alternate = (count: number, ...blows: Blow[]) =>
    Array.from({ length: count }, (_, index) => blows[index % blows.length] as Blow);
  const others = Math.max(2, Math.round(kills / 10));
  return [
    ...alternate(kills, "kill worker", "kill web"),
    ...alternate(others, "postgres immediate", "postgres fast"),
    ...alternate(others, "expire tokens"),
  ]
    .map((blow) => ({ blow, place: dice.between(0, 1e9) }))
    .sort((a, b) => a.place - b.place)
    .map(({ blow }) => blow);
}

/** Deals the blows, spread evenly over the run's `progress` from 0 to 1, and adds each to `dealt`. */
export async function dealBlows(
  { postgres, webs, workers }: Cluster,
  { control }: World,
  { seed, blows, dealt, progress }: { seed: string; blows: Blow[]; dealt: Blow[]; progress: () => number },
): Promise<void> {
  const dice = newDice(`${seed}:victims`);
  const allUp = () => Promise.all([...webs, ...workers].map((program) => program.revive()));
  for (const blow of blows) {
    while (progress() < (dealt.length + 1) / (blows.length + 1)) await sleep(100);
    await sleep(dice.between(0, 500));
    if (blow === "expire tokens") await control("expire-tokens");
    else if (blow === "kill web" || blow === "kill worker") {
      const victim = dice.pick(blow === "kill web" ? webs : workers);
      await victim.revive();
      await victim.kill();
      void victim.start();
    } else {
      // A worker rightly refuses to start without its database.
      await allUp();
      await postgres.restart(blow === "postgres fast" ? "fast" : "immediate", dice.between(0, 3000));
    }
    dealt.push(blow);
  }
  await allUp();
}
