import type { HttpBindings } from "@hono/node-server";
import type { Hono } from "hono";
import type { Html } from "./page";

/** A provider's product that stands apart from the rest, with everything that it adds to the sandbox. */
export interface Simulator {
  /** Mounted at the root, ahead of the faults, so it applies those to its API itself. */
  routes: Hono<{ Bindings: HttpBindings }>;
  commands?: Record<string, (input: unknown) => Promise<object>>;
  tick?(): void;
  movements?(): (Omit<MovementLine, "quantity"> & { amount: number; created: number })[];
  /** Its part of the control page. */
  section?(): Html;
}

export interface MovementLine {
  kind: "payment" | "refund" | "payout";
  id: string;
  clientId: string;
  /** A payment by bank has no nonce; this is its external reference. */
  nonce: string | null;
  reference: string;
  quantity: string;
  /** In Stitch's words: `completed`, `success`, `error` and so on. */
  status: string;
}
