import type { Payment } from "@/db/schema/payments";
import { cancelChargeInstruction, createChargeInstruction } from "@/lib/charges/instructions";
import { cancelPaymentInstruction, createPaymentInstruction } from "@/lib/payments/instructions";
import { cancelPayoutInstruction, createPayoutInstruction } from "@/lib/payouts/instructions";
import { createRefundInstruction } from "@/lib/refunds/instructions";
import type { MovementHandler } from "@/lib/status/instructions";
import { MOVEMENTS } from "@/lib/status/instructions";
import type { Movement } from "@/lib/status/tables";
import type { PaymentMethod } from "@/lib/status/types";
import type { Feature } from "@/lib/wiring/feature";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import type { Route } from "./handler";
import type { InstructionKind } from "./types";

const PAYMENT_HANDLERS: Record<"create" | "cancel", Record<PaymentMethod, MovementHandler>> = {
  create: { link: createPaymentInstruction, linked_account: createChargeInstruction },
  cancel: { link: cancelPaymentInstruction, linked_account: cancelChargeInstruction },
};

function byMethod(verb: keyof typeof PAYMENT_HANDLERS): Route<Movement> {
  return { tracker: MOVEMENTS, handlerFor: (row) => PAYMENT_HANDLERS[verb][(row as Payment).method] };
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
