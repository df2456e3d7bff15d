import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";

/** One counter for each thing that is rate limited, shared by every process. */
export const rateLimits = pgTable("rate_limits", {
  key: text().primaryKey(),
  used: integer().notNull(),
  resetsAt: instant().notNull(),
});
