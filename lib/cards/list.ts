import { and, desc, eq, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { authorize, type Context, can } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import { isId } from "@/lib/ids";
import { expiryOf, takesCard } from "./rules";
import { cardLink } from "./save";
import { cardFailure } from "./words";

export interface CardRow extends Pick<Card, "id" | "name" | "status" | "usage" | "expiryMonth" | "expiryYear"> {
  expiry: "expired" | "expiring" | null;
  problem: string | null;
  /** For as long as the customer has something to do there. */
  url: string | null;
}

/** A customer's cards, newest first, with the requests for one. */
export async function listCards(ctx: Context, customerId: string): Promise<CardRow[]> {
  authorize(ctx, "customers.read");
  const theirs = and(
    ownedBy(cards, ctx),
    eq(cards.customerId, isId(customerId) ? customerId : ""),
    ne(cards.status, "deleted"),
  );
  return (await db().select().from(cards).where(theirs).orderBy(desc(cards.createdAt))).map((card) => {
    const { id, name, status, usage, expiryMonth, expiryYear } = card;
    const problem = card.statusReason && cardFailure(card.statusReason);
    return {
      id,
      name,
      status,
      usage,
      expiryMonth,
      expiryYear,
      problem,
      expiry: expiryOf(card),
      url: openCardLink(ctx, card),
    };
  });
}

/** A card's link, while its customer has something to do there, for whoever may send it to them. */
export function openCardLink(ctx: Context, card: Card): string | null {
  return can(ctx, "payments.write") && (takesCard(card) || card.status === "verifying") ? cardLink(card) : null;
}
