import { index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, linkColumns, ownedColumns } from "../columns";
import { customerKey } from "./customers";

/** The link to a customer's own page. It has the id of the customer that it was made for, and follows a merge. */
export const accountLinks = pgTable(
  "account_links",
  { ...ownedColumns(), customerId: text().notNull(), ...linkColumns() },
  (t) => [customerKey("account_links", t), index("account_links_customer_idx").on(t.customerId)],
);

/** A code that was mailed so that one browser may change a customer's payment details. */
export const accountCodes = pgTable(
  "account_codes",
  {
    linkId: text()
      .notNull()
      .references(() => accountLinks.id, { onDelete: "cascade" }),
    /** Of the browser's secret and the address that the code went to. */
    browserHash: text().notNull(),
    /** Of the browser's secret and the code, so that the database alone cannot be searched for it. */
    codeHash: text().notNull(),
    tries: integer().notNull(),
    confirmedAt: instant(),
    expiresAt: instant().notNull(),
  },
  (t) => [primaryKey({ name: "account_codes_pk", columns: [t.linkId, t.browserHash] })],
);

export type AccountLink = typeof accountLinks.$inferSelect;
