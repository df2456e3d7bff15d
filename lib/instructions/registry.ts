import type { Payment } from "@/db/schema/payments";
import { cancelChargeInstruction, createChargeInstruction } from "@/lib/charges/instructions";
import { cancelPaymentInstruction, createPaymentInstruction } from "@/lib/payments/instructions";
import { cancelPayoutInstruction, createPayoutInstruction } from "@/lib/payouts/instructions";
import { createRefundInstruction } from "@/lib/refunds/instructions";
import type { Movement } from "@/lib/status/tables";
import type { PaymentMethod } from "@/lib/status/types";
import type { Handler } from "./handler";
import type { InstructionKind } from "./types";

const HANDLERS: Record<InstructionKind, Handler | Record<PaymentMethod, Handler>> = {
  "payment.create": { link: createPaymentInstruction, linked_account: createChargeInstruction },
  "payment.cancel": { link: cancelPaymentInstruction, linked_account: cancelChargeInstruction },
  "refund.create": createRefundInstruction,
  "payout.create": createPayoutInstruction,
  "payout.cancel": cancelPayoutInstruction,
};

/** A payment's handler depends on its method. */
export function handlerFor(kind: InstructionKind, row: Movement): Handler {
  const entry = HANDLERS[kind];
  return "send" in entry ? entry : entry[(row as Payment).method];
}
