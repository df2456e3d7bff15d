import type { Payout } from "@/db/schema/payouts";
import { openAccount } from "@/lib/beneficiaries/account";
import { cancellation, creation } from "@/lib/instructions/handler";
import { cancelPayout, createPayout } from "@/lib/providers/stitch/payouts";

export const createPayoutInstruction = creation<Payout>({
  whenUncertain: "resend",
  send: ({ client, row, nonce }) => createPayout(client, { ...row, nonce, beneficiary: openAccount(row) }),
});

export const cancelPayoutInstruction = cancellation(cancelPayout);
