import { type ForeignKeyBuilder, foreignKey, index, type PgColumn, pgTable, text, unique } from "drizzle-orm/pg-core";
import { ownedColumns } from "../columns";
import { organizations } from "./organizations";

export const customers = pgTable(
  "customers",
  {
    ...ownedColumns(),
    name: text().notNull(),
    email: text(),
    phone: text(),
    /** The payer id under which the merchant's other systems know an imported customer. */
    externalId: text(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("customers_owner_key").on(t.organizationId, t.mode, t.id),
    unique("customers_external_key").on(t.organizationId, t.mode, t.externalId),
    index("customers_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
  ],
);

/** Ties a row to a customer of the same organization and mode. */
export function customerKey(
  name: string,
  t: Record<"organizationId" | "mode" | "customerId", PgColumn>,
): ForeignKeyBuilder {
  return foreignKey({
    name: `${name}_customer_fk`,
    columns: [t.organizationId, t.mode, t.customerId],
    foreignColumns: [customers.organizationId, customers.mode, customers.id],
  });
}

export type Customer = typeof customers.$inferSelect;
