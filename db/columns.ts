import { getTableName, sql } from "drizzle-orm";
import { bigint, check, jsonb, type PgColumn, text, timestamp } from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/base/types/access";
import type { Metadata } from "@/lib/base/types/invoices";

/** Milliseconds, so that a time survives a trip through JavaScript and can serve as a cursor. */
export const instant = () => timestamp({ withTimezone: true, precision: 3 });

export const cents = () => bigint({ mode: "number" });

/** Has the database refuse any other value. Give it the list that the column's type is made from. */
export function oneOf(column: PgColumn, values: readonly string[]) {
  const list = sql.raw(values.map((value) => `'${value}'`).join(", "));
  return check(`${getTableName(column.table)}_${column.name}_known`, sql`${column} in (${list})`);
}

/** Columns of every row that belongs to one organization's test or live data. */
export const ownedColumns = () => ({
  id: text().primaryKey(),
  organizationId: text().notNull(),
  mode: text().$type<Mode>().notNull(),
  createdAt: instant().notNull(),
});

/** The unguessable part of a customer's link. Read and write these through lib/platform/customer-links/token.ts. */
export const linkColumns = () => ({
  linkHash: text().unique(),
  sealedLinkToken: text(),
});

/** What the merchant's own system gave with a request. Written through lib/platform/shop/input.ts. */
export const shopColumns = () => ({
  /** Where the customer's page leads back to. */
  returnUrl: text(),
  metadata: jsonb().$type<Metadata>(),
});

export const bankAccountColumns = () => ({
  name: text().notNull(),
  bank: text().notNull(),
  sealedAccountNumber: text().notNull(),
  last4: text().notNull(),
});
