import { eq, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { fromNow, HOUR, now, SECOND } from "@/lib/base/clock";
import { found } from "@/lib/base/errors";
import type { Actor } from "@/lib/base/types/access";
import { CARD_USAGES } from "@/lib/base/types/cards";
import type { Observed, PaymentObservation } from "@/lib/base/types/movements";
import { closeInstruction } from "@/lib/engine/outbox/close";
import { instruct } from "@/lib/engine/outbox/instruct";
import { describeCard } from "@/lib/movements/payments/rules";
import { resolveAttention } from "@/lib/platform/attention/items";
import { CUSTOMER, recordAbout } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { stopChallengesOf } from "./challenges";
import { sealFields } from "./fields";
import type { CardFields } from "./input";
import { openCardToken, sealCardToken } from "./token";
import { cardFailure } from "./words";

export async function lockCard(tx: Transaction, which: SQL | undefined): Promise<Card> {
  return found(await tx.select().from(cards).where(which).for("no key update"), "card");
}

/** The only writer of a card's status. The row is locked. */
export async function changeCard(
  tx: Transaction,
  card: Card,
  changes: Partial<Card> & Pick<Card, "status">,
  event: { actor: Actor; type: string; summary: string; detail?: string },
): Promise<void> {
  const { actor, type, ...words } = event;
  await updateRow(tx, cards, card.id, { statusReason: null, statusAt: now(), sealedFields: null, ...changes });
  await recordAbout(tx, card, actor, { ...words, type: `card.${type}`, parentId: card.customerId });
}

export async function beginVerification(tx: Transaction, card: Card, fields: CardFields, actor: Actor): Promise<void> {
  const nonce = crypto.randomUUID();
  const attempt = {
    nonce,
    providerId: null,
    providerUrl: null,
    tries: card.tries + 1,
    sealedFields: sealFields(nonce, fields),
  };
  await changeCard(
    tx,
    card,
    { status: "verifying", ...attempt },
    { actor, type: "entered", summary: "A card was entered to be saved" },
  );
  await instruct(tx, card, "card.verify", nonce);
}

export function failVerification(tx: Transaction, card: Card, reason: string, actor: Actor): Promise<void> {
  const changes = { status: "open", statusReason: reason, providerUrl: null, watchAt: null } as const;
  return changeCard(tx, card, changes, {
    actor,
    type: "failed",
    summary: "A card could not be saved",
    detail: cardFailure(reason),
  });
}

/** For a locked card that is saved. */
export async function askToDelete(tx: Transaction, card: Card, actor: Actor, detail?: string): Promise<void> {
  const summary = `Asked Stitch to delete ${card.name}`;
  await changeCard(tx, card, { status: "deleting" }, { actor, type: "delete_requested", summary, detail });
  await instruct(tx, card, "card.delete");
  await stopChallengesOf(tx, card, actor);
  await resolveAttention(tx, card.id, ["expiring", "failed"]);
}

async function retireReplaced(tx: Transaction, id: string, token: string): Promise<void> {
  const old = await lockCard(tx, eq(cards.id, id));
  if (old.status !== "active") return;
  if (openCardToken(old) !== token) return askToDelete(tx, old, CUSTOMER, "It was replaced.");
  // The same card was entered again, and Stitch gave it the same id: deleting that would delete the new one.
  const event = { actor: CUSTOMER, type: "deleted", summary: `${old.name} was replaced` };
  await changeCard(tx, old, { status: "deleted", sealedToken: null, watchAt: null }, event);
  await resolveAttention(tx, id, ["expiring", "failed"]);
}

/** Applies what the provider says of a verification. */
export async function observeVerification(
  tx: Transaction,
  card: Card,
  seen: PaymentObservation,
  actor: Actor,
): Promise<Observed> {
  const current = card.providerId === seen.providerId || card.nonce === seen.nonce;
  if (card.status !== "verifying" || !current) return { subjectId: card.id, outcome: "unchanged" };

  await closeInstruction(tx, { subjectId: card.id, kind: "card.verify" }, "done");
  const age = now().getTime() - card.statusAt.getTime();
  const watchAt = fromNow(Math.min(HOUR, Math.max(3 * SECOND, age / 2)));
  const learnt = { providerId: seen.providerId, providerUrl: seen.url, sealedFields: null, watchAt };
  await updateRow(tx, cards, card.id, learnt);

  if (seen.status === "succeeded" && seen.card?.id) {
    const { expiryMonth, expiryYear } = seen.card;
    const sealedToken = sealCardToken(card.id, seen.card.id);
    const name = describeCard(seen.card);
    const saved = { status: "active", sealedToken, name, expiryMonth, expiryYear, watchAt: now() } as const;
    await changeCard(tx, card, saved, {
      actor,
      type: "saved",
      summary: `${name} was saved`,
      detail: `May be charged ${CARD_USAGES[card.usage].toLowerCase()}.`,
    });
    if (card.replacesId) await retireReplaced(tx, card.replacesId, seen.card.id);
  } else if (seen.status === "failed" || seen.status === "cancelled") {
    await failVerification(tx, card, seen.statusReason ?? "abandoned", actor);
  }
  return { subjectId: card.id, outcome: "applied" };
}
