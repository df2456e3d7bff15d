import type { Mandate } from "@/db/schema/mandates";
import { type AgreementHandler, agreementCreation, agreementEnding, trackerOf } from "@/lib/agreements/instructions";
import { hasEnded } from "@/lib/agreements/types";
import { MINUTE } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { amendConsent, cancelConsent, createConsent, getConsent, revokeConsent } from "@/lib/providers/stitch/consents";
import { maskDigits } from "@/lib/secrets/mask";
import { MANDATES } from "./kind";
import { settleAmendment } from "./learn";
import { openPayer } from "./payer";
import type { MandateFacts } from "./types";

type MandateHandler = AgreementHandler<Mandate, MandateFacts>;

function stitchId({ id, providerId }: Mandate): string {
  if (!providerId) throw new Error(`${id} is not at Stitch yet.`);
  return providerId;
}

export const createMandateInstruction: MandateHandler = agreementCreation(MANDATES, ({ client, row }) =>
  createConsent(client, { ...row, payer: openPayer(row) }),
);

export const cancelMandateInstruction: MandateHandler = agreementEnding(MANDATES, "cancelled", ({ client, row }) =>
  cancelConsent(client, stitchId(row)),
);

export const revokeMandateInstruction: MandateHandler = {
  ...agreementEnding(MANDATES, "revoked", ({ client, row }) =>
    revokeConsent(client, stitchId(row), row.revokeReason ?? "GENERAL"),
  ),
  async find({ client, row }) {
    const seen = await MANDATES.fetch(client, row);
    return seen?.status === "revoked" || seen?.facts?.pendingRevocation ? seen : null;
  },
};

export const amendMandateInstruction: MandateHandler = {
  tracker: trackerOf(MANDATES),
  whenUncertain: "resend",
  doubtRefusalsFor: 5 * MINUTE,
  send({ client, row, nonce }) {
    if (!row.amendment) throw new Error(`${row.id} has no amendment.`);
    return amendConsent(client, stitchId(row), row.amendment, nonce);
  },
  async find({ client, row }) {
    const seen = await getConsent(client, stitchId(row), row.amendment);
    return seen.facts?.amendment || hasEnded(seen.status) ? seen : null;
  },
  async refused(tx, row, error) {
    await settleAmendment(tx, row, "failed", PAYDESK, `Stitch refused it: ${maskDigits(error.message)}`);
  },
};
