import type { Feature } from "@/lib/wiring/feature";
import { cancelPayoutInstruction, createPayoutInstruction } from "./instructions";

export const payoutWiring: Feature = {
  instructions: { "payout.create": createPayoutInstruction, "payout.cancel": cancelPayoutInstruction },
};
