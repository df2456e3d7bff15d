import type { Payout } from "@/db/schema/payouts";
import { openAccount } from "@/lib/beneficiaries/account";
import { cancelPayout, createPayout } from "@/lib/providers/stitch/payouts";
import { cancellation, creation } from "@/lib/status/instructions";

export const createPayoutInstruction = creation<Payout>({
  whenUncertain: "resend",
  send: ({ client, row, nonce }) => createPayout(client, { ...row, nonce, beneficiary: openAccount(row) }),
});

export const cancelPayoutInstruction = cancellation(cancelPayout);
