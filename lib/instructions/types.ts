export type InstructionKind = "payment.create" | "payment.cancel" | "refund.create" | "payout.create" | "payout.cancel";

export type InstructionState = "waiting" | "sending" | "done" | "refused" | "withdrawn";
