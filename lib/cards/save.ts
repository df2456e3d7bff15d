import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { DAY, fromNow, now } from "@/lib/clock";
import { chooseConnection } from "@/lib/connections/choose";
import { usableCustomer } from "@/lib/customers/usable";
import { AppError, found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line } from "@/lib/input/fields";
import { linkTokenOf, newLink } from "@/lib/links/token";
import { idFilter } from "@/lib/lists/filters";
import { settings } from "@/lib/settings";
import { beginVerification } from "./change";
import { cardFieldsUrl, withoutCard } from "./fields";
import { checkoutFields, encryptedCard, parseCardInput } from "./input";

const LINK_LASTS = 7 * DAY;

const schema = checkoutFields.extend({
  idempotencyKey,
  connectionId: idFilter,
  customerId: line("a customer's id", 40),
  usage: z.enum(["customer", "merchant"], "Choose when the card may be charged."),
  card: encryptedCard.optional(),
});

export function cardLink(card: Card): string {
  return `${settings().PAYDESK_URL}/pay/card/${linkTokenOf(card)}`;
}

/**
 * Verifies and saves the encrypted values from a merchant's own checkout. Without them, the link asks the
 * customer for a card. The new row's id is the agreement's reference for as long as the card is kept.
 */
export async function saveCard(ctx: Context, raw: unknown): Promise<{ id: string; url: string }> {
  authorize(ctx, "payments.write");
  const input = parseCardInput(schema, raw);
  if (!input.card && !cardFieldsUrl(ctx)) {
    throw new AppError(
      "conflict",
      "Paydesk's checkout cannot save a card on this connection. Create a card mandate, or use your own checkout.",
    );
  }

  const { id } = await createOnce(ctx, "card", withoutCard(input), async (tx, id) => {
    await usableCustomer(tx, ctx, input.customerId);
    const connection = await chooseConnection(tx, ctx, input.connectionId, "transaction_initiate");
    const created = await tx
      .insert(cards)
      .values({
        ...newRow("card", ctx),
        id,
        connectionId: connection.id,
        customerId: input.customerId,
        usage: input.usage,
        status: "open",
        statusAt: now(),
        ...newLink(id),
        expiresAt: input.card ? null : fromNow(LINK_LASTS),
      })
      .returning();
    if (input.card) return beginVerification(tx, found(created, "card"), input, ctx.actor);
    await recordEvent(tx, ctx, {
      subjectId: id,
      parentId: input.customerId,
      type: "card.requested",
      summary: "A link to save a card was created",
    });
  });
  return { id, url: cardLink(found(await db().select().from(cards).where(eq(cards.id, id)), "card")) };
}
