import { type Mandate, mandates } from "@/db/schema/mandates";
import type { AgreementKind } from "@/lib/agreements/kind";
import { hasEnded } from "@/lib/agreements/types";
import { resolveAttention } from "@/lib/attention/items";
import { now } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { withdrawInstruction } from "@/lib/instructions/close";
import { instruct } from "@/lib/instructions/instruct";
import { findConsent, getConsent } from "@/lib/providers/stitch/consents";
import { learnMandate, settleAmendment } from "./learn";
import { updateMandate } from "./load";
import { isAmending, isStanding } from "./rules";
import type { MandateFacts } from "./types";
import { tellMandate } from "./words";

export const MANDATES: AgreementKind<Mandate, MandateFacts> = {
  noun: "mandate",
  table: mandates,
  // A customer who was already approving can finish after a cancellation, so a grant outranks it.
  order: [
    ["queued"],
    ["pending"],
    ["processing"],
    ["failed", "cancelled", "expired"],
    ["active", "paused"],
    ["revoked"],
  ],
  tell: tellMandate,
  learn: learnMandate,
  isWaiting: (row) => isStanding(row) && (row.revokingAt !== null || isAmending(row)),

  fetch(client, { providerId, nonce, amendment }) {
    if (!providerId) return findConsent(client, nonce);
    // Until Stitch is known to have an amendment, what it shows may be an earlier one's outcome.
    return getConsent(client, providerId, amendment?.status === "pending" ? amendment : null);
  },

  async changed(tx, row) {
    if (row.activeAt) await updateMandate(tx, row, { collectAt: now() });
    // Someone here ended it, and the customer's approval got in first.
    if (row.status === "active" && row.revokeReason) await instruct(tx, row, "mandate.revoke");
    if (!hasEnded(row.status)) return;
    await resolveAttention(tx, row.id, ["conflict"]);
    await withdrawInstruction(tx, { subjectId: row.id, kind: "mandate.amend" });
    await settleAmendment(tx, row, "failed", PAYDESK, "The mandate ended first.");
  },
};
