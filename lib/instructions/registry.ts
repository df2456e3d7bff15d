import type { Payment } from "@/db/schema/payments";
import { cancelChargeInstruction, createChargeInstruction } from "@/lib/charges/instructions";
import { createCollectionInstruction } from "@/lib/collections/instructions";
import { cancelPaymentInstruction, createPaymentInstruction } from "@/lib/payments/instructions";
import { cancelPayoutInstruction, createPayoutInstruction } from "@/lib/payouts/instructions";
import { createRefundInstruction } from "@/lib/refunds/instructions";
import type { MovementHandler } from "@/lib/status/instructions";
import { MOVEMENTS } from "@/lib/status/instructions";
import type { Movement } from "@/lib/status/tables";
import type { Method } from "@/lib/status/types";
import type { Feature } from "@/lib/wiring/feature";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import type { Route } from "./handler";
import type { InstructionKind } from "./types";

const PAYMENT_HANDLERS: Record<"create" | "cancel", Partial<Record<Method, MovementHandler>>> = {
  create: {
    link: createPaymentInstruction,
    linked_account: createChargeInstruction,
    card: createCollectionInstruction,
    capitec: createCollectionInstruction,
  },
  cancel: { link: cancelPaymentInstruction, linked_account: cancelChargeInstruction },
};

function byMethod(verb: keyof typeof PAYMENT_HANDLERS): Route<Movement> {
  return {
    tracker: MOVEMENTS,
    handlerFor(row) {
      const { method } = row as Payment;
      const handler = PAYMENT_HANDLERS[verb][method];
      if (!handler) throw new Error(`A ${method} payment takes no instruction to ${verb} it.`);
      return handler;
    },
  };
}

const ROUTES: NonNullable<Feature["instructions"]> = Object.assign(
  {
    "payment.create": byMethod("create"),
    "payment.cancel": byMethod("cancel"),
    "refund.create": createRefundInstruction,
    "payout.create": createPayoutInstruction,
    "payout.cancel": cancelPayoutInstruction,
  },
  ...FEATURE_WIRING.map((feature) => feature.instructions),
);

export function routeOf(kind: InstructionKind): Route {
  const entry = ROUTES[kind];
  if (!entry) throw new Error(`No feature performs the instruction ${kind}.`);
  return "handlerFor" in entry ? entry : { tracker: entry.tracker, handlerFor: () => entry };
}
