import { sql } from "drizzle-orm";
import { boolean, foreignKey, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { CARD_STATUSES, type CardStatus, type CardUsage } from "@/lib/base/types/cards";
import { instant, linkColumns, oneOf, ownedColumns, shopColumns } from "../columns";
import { connectionKey } from "../tracked";
import { customerKey } from "./customers";
import { payments } from "./payments";

/** A customer's saved card, from the request for it onwards. Saving one is not a payment. */
export const cards = pgTable(
  "cards",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    customerId: text().notNull(),
    usage: text().$type<CardUsage>().notNull(),
    status: text().$type<CardStatus>().notNull(),
    statusReason: text(),
    statusAt: instant().notNull(),
    ...linkColumns(),
    ...shopColumns(),
    /** Until when its link takes a card. Null for a card from the merchant's own checkout. */
    expiresAt: instant(),
    /** The card that is deleted once this is saved. */
    replacesId: text(),
    tries: integer().notNull().default(0),
    // The latest verification.
    nonce: text().unique(),
    providerId: text(),
    providerUrl: text(),
    /** Kept only until the provider has answered. */
    sealedFields: text(),
    /** The provider's id for the card, by which it is charged. */
    sealedToken: text(),
    name: text(),
    expiryMonth: integer(),
    expiryYear: integer(),
    watchAt: instant(),
  },
  (t) => [
    oneOf(t.status, CARD_STATUSES),
    connectionKey("cards", t),
    customerKey("cards", t),
    index("cards_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("cards_customer_idx").on(t.customerId, t.createdAt),
    index("cards_provider_idx").on(t.providerId),
    index("cards_watch_idx").on(t.watchAt).where(sql`${t.watchAt} is not null`),
  ],
);

/** One card put to the provider for a payment. The payment's own nonce names the try that is under way. */
export const cardTries = pgTable(
  "card_tries",
  {
    nonce: text().primaryKey(),
    organizationId: text().notNull(),
    connectionId: text().notNull(),
    paymentId: text().notNull(),
    createdAt: instant().notNull(),
    cardId: text().references(() => cards.id),
    customerPresent: boolean().notNull(),
    /** Kept only until the provider has answered. */
    sealedFields: text(),
    /** The customer asked to stop at 3-D Secure. */
    abandoned: boolean().notNull().default(false),
    /** Set once the try has ended, and the payment no longer names it. */
    providerId: text(),
  },
  (t) => [
    foreignKey({
      name: "card_tries_payment_fk",
      columns: [t.organizationId, t.connectionId, t.paymentId],
      foreignColumns: [payments.organizationId, payments.connectionId, payments.id],
    }),
    index("card_tries_payment_idx").on(t.paymentId),
    index("card_tries_provider_idx").on(t.providerId),
  ],
);

export type Card = typeof cards.$inferSelect;
export type CardTry = typeof cardTries.$inferSelect;
