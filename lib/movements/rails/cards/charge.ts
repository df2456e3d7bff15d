import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { now } from "@/lib/base/clock";
import { AppError, invalidField } from "@/lib/base/errors";
import { idempotencyKey, line, optional } from "@/lib/base/input/fields";
import type { Guarded } from "@/lib/base/types/alike";
import { newMovement, queueMovement } from "@/lib/engine/status/queue";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { cardPaymentFields, paymentColumnsOf } from "@/lib/movements/payments/input";
import { insertPayment, type Purpose, purposeOf } from "@/lib/movements/payments/purpose";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { requireOffered } from "@/lib/parties/stitch/offers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { newLink } from "@/lib/platform/customer-links/token";
import { createGuarded, findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { idFilter } from "@/lib/platform/lists/filters";
import { withoutCard } from "./fields";
import { checkoutFields, encryptedCard, ONE_CARD, oneCard, parseCardInput } from "./input";
import { isUsable } from "./rules";
import { addTry } from "./tries";

const schema = cardPaymentFields
  .extend({
    ...checkoutFields.shape,
    idempotencyKey,
    connectionId: idFilter,
    customerId: optional(line("a customer's id", 40)),
    card: encryptedCard.optional(),
    cardId: optional(line("a card's id", 40)),
    /** Who starts a charge to a saved card. */
    initiator: z.enum(["customer", "merchant"], "Choose customer or merchant.").default("merchant"),
    capture: z.enum(["now", "later"], "Choose now or later.").default("now"),
    voidAt: optional(z.iso.datetime({ offset: true, error: "Enter a time such as 2027-03-31T12:00:00Z." })),
  })
  .refine(oneCard, ONE_CARD);

type Input = z.output<typeof schema>;

/** Checks the input, and returns the saved card that it names, if any, and what the payment is for. */
async function check(tx: Executor, ctx: Context, input: Input): Promise<{ saved?: Card; purpose: Purpose }> {
  if (input.voidAt && input.capture === "now")
    throw invalidField("voidAt", "Only a hold can lapse. Capture it later, or leave this out.");
  if (input.voidAt && new Date(input.voidAt) <= now()) throw invalidField("voidAt", "Choose a time in the future.");
  const customerId = input.customerId && (await usableCustomer(tx, ctx, input.customerId)).id;
  if (!input.cardId) return { purpose: await purposeOf(tx, ctx, input, customerId) };

  const card = await findOwned(tx, cards, ctx, input.cardId, "card");
  if (customerId && customerId !== card.customerId) throw invalidField("cardId", "This card is another customer's.");
  if (!isUsable(card)) {
    const why = card.status === "active" ? "has expired" : "is not saved";
    throw new AppError("conflict", `This card ${why}. Ask the customer for another.`);
  }
  if (input.initiator === "merchant" && card.usage !== "merchant") {
    throw new AppError(
      "conflict",
      "The customer has not agreed to charges in their absence. Send them a payment link.",
    );
  }
  return { saved: card, purpose: await purposeOf(tx, ctx, input, card.customerId) };
}

export type CardChargeReview = Pick<Input, "amount" | "reference"> & Pick<Purpose, "pays"> & Guarded;

/** Checks a charge as making it would. Changes nothing. */
export async function reviewCardCharge(ctx: Context, raw: unknown): Promise<CardChargeReview> {
  authorize(ctx, "cards.charge");
  const input = parseCardInput(schema, raw);
  await refuseUsedKey(ctx, input);
  const { customerId, pays } = (await check(db(), ctx, input)).purpose;
  const search = paymentsLike(ctx, { ...input, customerId });
  return { amount: input.amount, reference: input.reference, pays, alike: await findAlike(ctx, search) };
}

/** Charges or holds a saved card, or the encrypted values from a merchant's own checkout. */
export async function createCardCharge(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "cards.charge");
  const input = parseCardInput(schema, raw);

  return createGuarded(ctx, "payment", { input: withoutCard(input), raw }, async (tx, id) => {
    const { saved, purpose } = await check(tx, ctx, input);
    const connection = await chooseConnection(
      tx,
      ctx,
      saved?.connectionId ?? input.connectionId,
      "transaction_initiate",
    );
    if (input.capture === "later") requireOffered(connection, "card_holds", "capture");
    const payment = await insertPayment(tx, ctx, purpose, {
      ...newMovement(id, connection),
      ...paymentColumnsOf(ctx, input),
      ...newLink(id),
      method: "card_direct",
      cardName: saved?.name,
      hold: input.capture === "later",
      holdLapsesAt: input.voidAt ? new Date(input.voidAt) : null,
    });
    const customerPresent = !saved || input.initiator === "customer";
    await addTry(tx, payment, { nonce: payment.nonce ?? "", cardId: saved?.id ?? null, customerPresent }, input);
    await queueMovement(tx, ctx, payment);
    return paymentsLike(ctx, payment);
  });
}
