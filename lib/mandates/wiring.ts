import { mandates } from "@/db/schema/mandates";
import { observeAgreement } from "@/lib/agreements/observe";
import { pollAgreement } from "@/lib/agreements/poll";
import { takeDue } from "@/lib/jobs/due";
import { readConsentEvent } from "@/lib/providers/stitch/consents-read";
import type { Feature } from "@/lib/wiring/feature";
import {
  amendMandateInstruction,
  cancelMandateInstruction,
  createMandateInstruction,
  revokeMandateInstruction,
} from "./instructions";
import { MANDATES } from "./kind";

export const mandateWiring: Feature = {
  instructions: {
    "mandate.create": createMandateInstruction,
    "mandate.cancel": cancelMandateInstruction,
    "mandate.revoke": revokeMandateInstruction,
    "mandate.amend": amendMandateInstruction,
  },
  jobs: {
    poll_mandate: { run: (id) => pollAgreement(MANDATES, id), due: () => takeDue(mandates, "nextPollAt") },
  },
  async webhook(tx, connectionId, event) {
    const seen = readConsentEvent(event);
    if (!seen) return null;
    const observed = await observeAgreement(tx, MANDATES, { source: "webhook", connectionId }, seen);
    return { type: `mandate.${seen.status}`, providerId: seen.providerId, observed };
  },
};
