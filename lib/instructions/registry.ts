import { or } from "drizzle-orm";
import type { Payment } from "@/db/schema/payments";
import { createRefundInstruction } from "@/lib/refunds/instructions";
import { MOVEMENTS } from "@/lib/status/instructions";
import { loadMovement, type Movement } from "@/lib/status/tables";
import type { Feature, PaymentVerb } from "@/lib/wiring/feature";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import type { Route } from "./handler";
import type { InstructionKind } from "./types";

const METHOD_HANDLERS: NonNullable<Feature["methods"]> = Object.assign(
  {},
  ...FEATURE_WIRING.map((feature) => feature.methods),
);

export function takesInstruction(method: Payment["method"], verb: PaymentVerb): boolean {
  return METHOD_HANDLERS[method]?.[verb] !== undefined;
}

function byMethod(verb: PaymentVerb): Route {
  return {
    tracker: MOVEMENTS,
    async handlerFor(tx, subject) {
      const row = subject as Movement;
      const { method } = ("paymentId" in row ? await loadMovement(tx, row.paymentId) : row) as Payment;
      const handler = METHOD_HANDLERS[method]?.[verb] ?? (verb === "refund" ? createRefundInstruction : undefined);
      if (!handler) throw new Error(`A ${method} payment takes no instruction to ${verb} it.`);
      return handler;
    },
  };
}

const VERB_KINDS: Record<PaymentVerb, InstructionKind> = {
  create: "payment.create",
  cancel: "payment.cancel",
  capture: "payment.capture",
  void: "payment.void",
  refund: "refund.create",
};

const ROUTES: NonNullable<Feature["instructions"]> = Object.assign(
  Object.fromEntries(Object.entries(VERB_KINDS).map(([verb, kind]) => [kind, byMethod(verb as PaymentVerb)])),
  ...FEATURE_WIRING.map((feature) => feature.instructions),
);

export const CALLED_OFF = or(...FEATURE_WIRING.map((feature) => feature.calledOff));

export function routeOf(kind: InstructionKind): Route {
  const entry = ROUTES[kind];
  if (!entry) throw new Error(`No feature performs the instruction ${kind}.`);
  return "handlerFor" in entry ? entry : { tracker: entry.tracker, handlerFor: async () => entry };
}

/** Every way in which an instruction is performed: its kind, with the payment's method where that picks the handler. */
export function instructionRoutes(): string[] {
  const ofMethods = Object.entries(METHOD_HANDLERS).flatMap(([method, handlers]) =>
    Object.keys(handlers).map((verb) => `${VERB_KINDS[verb as PaymentVerb]}:${method}`),
  );
  // Only a refund has a handler for the methods that bring none.
  const ofAnyMethod = Object.keys(ROUTES).filter(
    (kind) => kind === VERB_KINDS.refund || !Object.values<string>(VERB_KINDS).includes(kind),
  );
  return [...ofMethods, ...ofAnyMethod].sort();
}
