import { foreignKey, index, pgTable, text, unique } from "drizzle-orm/pg-core";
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

export type Customer = typeof customers.$inferSelect;
