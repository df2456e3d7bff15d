import { eq } from "drizzle-orm";
import { type Card, cards } from "@/db/schema/cards";
import { raiseAttention } from "@/lib/attention/items";
import { fromNow, MINUTE, now } from "@/lib/clock";
import { found } from "@/lib/errors";
import { PAYDESK } from "@/lib/events/record";
import type { Handler, Tracker } from "@/lib/instructions/handler";
import { ProviderError } from "@/lib/providers/errors";
import { deleteSavedCard, initiateCard } from "@/lib/providers/stitch/cards";
import { findTransaction } from "@/lib/providers/stitch/transactions";
import { maskDigits } from "@/lib/secrets/mask";
import { reporter } from "@/lib/status/observe";
import type { PaymentObservation } from "@/lib/status/types";
import { changeCard, failVerification, lockCard, observeVerification } from "./change";
import { openFields } from "./fields";
import { SEND_WITHIN } from "./rules";
import { openCardToken } from "./token";

/** The verification's transaction, or none once the card is deleted. */
interface CardNews {
  id: string;
  verification: PaymentObservation | null;
}

const tracker: Tracker<Card, CardNews> = {
  load: async (tx, id) => found(await tx.select().from(cards).where(eq(cards.id, id)), "card"),
  lock: (tx, id) => lockCard(tx, eq(cards.id, id)),
  name: (card) => card.name ?? "A card to be saved",
  parentOf: (card) => card.customerId,
  async observe(tx, origin, { id, verification }) {
    const card = await lockCard(tx, eq(cards.id, id));
    const actor = reporter(origin.source);
    if (verification) return observeVerification(tx, card, verification, actor);
    if (card.status === "deleted") return { subjectId: id, outcome: "unchanged" };
    await changeCard(
      tx,
      card,
      { status: "deleted", token: null, sealedToken: null, watchAt: null },
      { actor, type: "deleted", summary: `${card.name} was deleted` },
    );
    return { subjectId: id, outcome: "applied" };
  },
};

export const verifyCardInstruction: Handler<Card, CardNews> = {
  tracker,
  whenUncertain: "look_then_resend",
  doubtRefusalsFor: MINUTE,
  async send({ client, row, nonce }) {
    if (!row.sealedFields || row.statusAt < fromNow(-SEND_WITHIN))
      throw new ProviderError("refused", "expired_unsent", "");
    const verification = await initiateCard(client, {
      ...(await openFields(nonce, row.sealedFields, row)),
      nonce,
      amount: 0,
      save: true,
      agreement: row.usage === "merchant" ? { reference: row.id, source: "payer" } : undefined,
    });
    return { id: row.id, verification };
  },
  async find({ client, row, nonce }) {
    const verification = await findTransaction(client, nonce);
    return verification && { id: row.id, verification };
  },
  refused: (tx, card, error) => failVerification(tx, card, error.code, PAYDESK),
};

export const deleteCardInstruction: Handler<Card, CardNews> = {
  tracker,
  whenUncertain: "resend",
  doubtRefusalsFor: 0,
  find: async () => null,
  async send({ client, row }) {
    await deleteSavedCard(client, openCardToken(row) ?? "");
    return { id: row.id, verification: null };
  },
  async refused(tx, card, error) {
    const title = `Stitch would not delete ${card.name}`;
    const advice = `Stitch said: “${maskDigits(error.message)}” It is still saved. Try again, or ask Stitch's support to delete it.`;
    await changeCard(
      tx,
      card,
      { status: "active", watchAt: now() },
      { actor: PAYDESK, type: "delete_refused", summary: title, detail: advice },
    );
    await raiseAttention(tx, card, { kind: "failed", title, advice });
  },
};
