import { cancelPaymentInstruction, createPaymentInstruction } from "@/lib/payments/instructions";
import { cancelPayoutInstruction, createPayoutInstruction } from "@/lib/payouts/instructions";
import { createRefundInstruction } from "@/lib/refunds/instructions";
import type { Handler } from "./handler";
import type { InstructionKind } from "./types";

export const HANDLERS: Record<InstructionKind, Handler> = {
  "payment.create": createPaymentInstruction,
  "payment.cancel": cancelPaymentInstruction,
  "refund.create": createRefundInstruction,
  "payout.create": createPayoutInstruction,
  "payout.cancel": cancelPayoutInstruction,
};
