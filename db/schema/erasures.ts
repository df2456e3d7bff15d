import { sql } from "drizzle-orm";
import { index, pgTable, text } from "drizzle-orm/pg-core";
import { customers } from "./customers";

/** Each record of an erased customer. Triggers read it, to keep what a provider says later from being stored. */
export const erasedRecords = pgTable(
  "erased_records",
  {
    id: text().primaryKey(),
    customerId: text()
      .notNull()
      .references(() => customers.id),
    providerId: text(),
  },
  (t) => [index("erased_records_provider_idx").on(t.providerId).where(sql`${t.providerId} is not null`)],
);
