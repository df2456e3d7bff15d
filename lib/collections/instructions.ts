import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import type { Payment } from "@/db/schema/payments";
import { PAYDESK } from "@/lib/events/record";
import { ProviderError } from "@/lib/providers/errors";
import { initiateTransaction } from "@/lib/providers/stitch/transactions";
import { changeStatus } from "@/lib/status/change";
import { creation, type MovementHandler } from "@/lib/status/instructions";
import { pollNow } from "@/lib/status/schedule";
import { collectorOf, lockMandate } from "./lock";
import { UNTRACED, WITHDRAWN } from "./rules";
import { whyNotSendable, withdrawCollection } from "./withdraw";

const collection = creation<Payment>({
  // The nonce must be unique, but Stitch does not say how it answers a repeat. So look first.
  whenUncertain: "look_then_resend",
  async send({ client, row, nonce }) {
    const mandate = await db().transaction(async (tx) => {
      const locked = await lockMandate(tx, row.mandateId ?? "");
      const reason = await whyNotSendable(tx, locked, row, (await collectorOf(tx, row)).today);
      if (reason) throw new ProviderError("refused", WITHDRAWN, reason);
      return locked;
    });
    const method = mandate.kind === "capitec" ? "capitec" : "card";
    return initiateTransaction(client, { ...row, method, nonce, consentId: mandate.providerId ?? "" });
  },
});

/** Charges a card or Capitec Pay mandate. */
export const createCollectionInstruction: MovementHandler<Payment> = {
  ...collection,
  async refused(tx, payment, error) {
    const inDoubt = and(eq(instructions.subjectId, payment.id), isNotNull(instructions.uncertainAt));
    const doubted = (await tx.$count(instructions, inDoubt)) > 0;
    if (error.code === WITHDRAWN && !doubted) return withdrawCollection(tx, payment, error.message, PAYDESK);

    // Only a person may collect the period again, and if this one turns up after all, a poll will say so.
    const failure = {
      status: "failed",
      statusReason: doubted ? UNTRACED : error.code,
      statusDetail: error.code === WITHDRAWN ? null : error.message,
    } as const;
    await changeStatus(tx, payment, failure, { actor: PAYDESK });
    await pollNow(tx, payment.id);
  },
};
