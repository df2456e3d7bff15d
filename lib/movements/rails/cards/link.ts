import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { organizations } from "@/db/schema/organizations";
import { found } from "@/lib/base/errors";
import type { CardStep } from "@/lib/base/types/cards";
import type { Brand } from "@/lib/base/types/letterhead";
import { cardFieldsUrl } from "@/lib/movements/payments/link";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { cardEnds, hasClosed, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { countUse } from "@/lib/platform/customer-links/limits";
import { byToken, linkTokenOf } from "@/lib/platform/customer-links/token";
import { CUSTOMER } from "@/lib/platform/events/record";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { findRow } from "@/lib/platform/rows";
import { type WayBack, wayBack } from "@/lib/platform/shop/back";
import { beginVerification, failVerification, lockCard } from "./change";
import { withReturn } from "./checkout";
import { encryptedCard, parseCardInput } from "./input";
import { takesCard } from "./rules";
import { cardFailure } from "./words";

// The customer's side of saving a card. Knowing its link's token is the only permission there is.

export interface CardLinkView extends Pick<Card, "status" | "usage" | "name" | "mode"> {
  merchant: string;
  brand: Brand;
  back: WayBack | null;
  step: CardStep | null;
  problem: string | null;
}

export async function getCardLink(token: string): Promise<CardLinkView> {
  const rows = await db()
    .select({ card: cards, organization: organizations })
    .from(cards)
    .innerJoin(organizations, eq(organizations.id, cards.organizationId))
    .where(byToken(cards, token));
  const { card, organization } = found(rows, "link");
  const { name: merchant } = organization;
  requireOpen(cardEnds(card));
  const { status, usage, name, mode, providerUrl } = card;
  const problem = card.statusReason && cardFailure(card.statusReason);
  const fieldsUrl = takesCard(card) && cardFieldsUrl(card);

  let step: CardStep | null = fieldsUrl ? { kind: "entry", fieldsUrl, saved: [], problem } : null;
  if (status === "verifying" && providerUrl)
    step = { kind: "challenge", frameUrl: providerUrl, pageUrl: withReturn(providerUrl) };
  return {
    merchant,
    brand: brandOf(organization),
    back: wayBack(card, status === "active" ? card.statusAt : null),
    status,
    usage,
    name,
    mode,
    step,
    problem,
  };
}

export async function offerCard(token: string, raw: unknown): Promise<void> {
  const fields = parseCardInput(z.object({ card: encryptedCard }), raw);
  await db().transaction(async (tx) => {
    const card = await lockCard(tx, byToken(cards, token));
    requireOpen(cardEnds(card));
    if (takesCard(card)) await beginVerification(tx, card, fields, CUSTOMER);
  });
}

/** No money is at stake, so the verification is only left to run out. */
export function abandonVerification(token: string): Promise<void> {
  return db().transaction(async (tx) => {
    const card = await lockCard(tx, byToken(cards, token));
    requireOpen(cardEnds(card));
    if (card.status === "verifying" && card.providerUrl) await failVerification(tx, card, "abandoned", CUSTOMER);
  });
}

/** The browser says that 3-D Secure has finished. Anyone can say that, so it only prompts a look-up. */
export async function lookUpVerification(token: string): Promise<void> {
  const card = found(await db().select().from(cards).where(byToken(cards, token)), "link");
  requireOpen(cardEnds(card));
  if (card.status === "verifying") await enqueue(db(), "watch_card", [card.id]);
}

export async function returnFromVerification(providerId: string): Promise<{ token: string } | null> {
  if (!/^[!-~]{1,500}$/.test(providerId)) return null;
  const card = await findRow(db(), cards, eq(cards.providerId, providerId));
  if (!card || hasClosed(cardEnds(card))) return null;
  await countUse(card.id, "return");
  const token = linkTokenOf(card);
  await lookUpVerification(token);
  return { token };
}
