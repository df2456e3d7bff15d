import { setTimeout as sleep } from "node:timers/promises";
import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";
import { z } from "zod";
import { SECOND } from "./clock";
import { seededRandom } from "./random";

const rate = z.number().min(0).max(1).default(0);

export const faultsInput = z.strictObject({
  dropReplies: rate,
  dropTokenReplies: rate,
  holdReplies: rate,
  serverErrors: rate,
  rateLimits: rate,
  dropWebhooks: rate,
  duplicateWebhooks: rate,
  shuffleWebhooks: rate,
  seed: z.union([z.number(), z.string()]).default(1),
});

type Faults = z.output<typeof faultsInput>;
export type Fault = Exclude<keyof Faults, "seed">;

/** Longer than any client should wait. */
const HOLD = 30 * SECOND;

let faults = faultsInput.parse({});
let draw = seededRandom(faults.seed);

export function currentFaults(): Faults {
  return faults;
}

export function setFaults(next: Faults): void {
  faults = next;
  draw = seededRandom(next.seed);
}

export function random(): number {
  return draw();
}

export function strikes(fault: Fault): boolean {
  return faults[fault] > 0 && draw() < faults[fault];
}

/** Turns a request away before it does anything. */
export const refuseRequests: MiddlewareHandler = async (c, next) => {
  if (strikes("rateLimits")) return c.json({ message: "Too many requests." }, 429, { "retry-after": "1" });
  if (!strikes("serverErrors")) return next();
  // A 5xx promises nothing: half of them come after the work is done.
  if (random() < 0.5) return c.json({ message: "The service is unavailable." }, 503);
  await next();
  c.res = Response.json({ message: "An unexpected error occurred." }, { status: 500 });
};

/** A refresh token is then spent, and its successor never arrives. */
export const loseTokenReplies: MiddlewareHandler<{ Bindings: HttpBindings }> = async (c, next) => {
  await next();
  if (strikes("dropTokenReplies")) c.env.incoming.socket.destroy();
};

/** Lets a request act, then loses or withholds its answer. */
export const loseReplies: MiddlewareHandler<{ Bindings: HttpBindings }> = async (c, next) => {
  await next();
  if (strikes("dropReplies")) c.env.incoming.socket.destroy();
  else if (strikes("holdReplies")) await sleep(HOLD);
};
