import { bigint, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";

/** How many calls to each provider have ever failed in each way, over all processes. */
export const providerErrors = pgTable(
  "provider_errors",
  {
    provider: text().notNull(),
    kind: text().notNull(),
    total: bigint({ mode: "number" }).notNull(),
  },
  (t) => [primaryKey({ columns: [t.provider, t.kind] })],
);

/** When some process last did a piece of routine work. */
export const heartbeats = pgTable("heartbeats", {
  name: text().primaryKey(),
  beatAt: instant().notNull(),
});
