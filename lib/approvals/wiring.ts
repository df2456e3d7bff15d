import { RUN_APPROVAL } from "@/lib/runs/approval";
import type { Feature } from "@/lib/wiring/feature";
import { MOVEMENT_APPROVAL } from "./movements";

export const approvalWiring: Feature = {
  approvals: { refund: MOVEMENT_APPROVAL, payout: MOVEMENT_APPROVAL, run: RUN_APPROVAL },
};
