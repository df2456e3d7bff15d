import { z } from "zod";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import type { Connection } from "@/db/schema/connections";
import { DAY, fromNow, now } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { idempotencyKey, line } from "@/lib/base/input/fields";
import { settings } from "@/lib/base/settings";
import { cardFieldsUrl } from "@/lib/movements/payments/link";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { linkTokenOf, newLink } from "@/lib/platform/customer-links/token";
import { recordEvent } from "@/lib/platform/events/record";
import { createOnce } from "@/lib/platform/idempotency/once";
import { idFilter } from "@/lib/platform/lists/filters";
import { insertRow, loadRow } from "@/lib/platform/rows";
import { shopColumnsOf, shopFields } from "@/lib/platform/shop/input";
import { beginVerification } from "./change";
import { withoutCard } from "./fields";
import { checkoutFields, encryptedCard, parseCardInput } from "./input";

const LINK_LASTS = 7 * DAY;

const schema = checkoutFields.extend({
  idempotencyKey,
  connectionId: idFilter,
  customerId: line("a customer's id", 40),
  usage: z.enum(["customer", "merchant"], "Choose when the card may be charged."),
  card: encryptedCard.optional(),
  returnUrl: shopFields.shape.returnUrl,
});

/** The columns that every request for a card starts with. */
export function newCard(id: string, connection: Connection): Omit<typeof cards.$inferInsert, "customerId" | "usage"> {
  const open = { status: "open", statusAt: now(), expiresAt: fromNow(LINK_LASTS) } as const;
  return { ...newRow("card", connection), id, connectionId: connection.id, ...open, ...newLink(id) };
}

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
    const customer = await usableCustomer(tx, ctx, input.customerId);
    const connection = await chooseConnection(tx, ctx, input.connectionId, "transaction_initiate");
    const created = await insertRow(tx, cards, {
      ...newCard(id, connection),
      customerId: customer.id,
      usage: input.usage,
      ...shopColumnsOf(ctx, input),
      ...(input.card && { expiresAt: null }),
    });
    if (input.card) return beginVerification(tx, created, input, ctx.actor);
    await recordEvent(tx, ctx, {
      subjectId: id,
      parentId: customer.id,
      type: "card.requested",
      summary: "A link to save a card was created",
    });
  });
  return { id, url: cardLink(await loadRow(db(), cards, id, "card")) };
}
