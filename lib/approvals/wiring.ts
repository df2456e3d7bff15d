import type { Feature } from "@/lib/wiring/feature";
import { MOVEMENT_APPROVAL } from "./movements";

export const approvalWiring: Feature = {
  approvals: { refund: MOVEMENT_APPROVAL, payout: MOVEMENT_APPROVAL },
};
