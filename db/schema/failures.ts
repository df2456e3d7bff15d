import { date, integer, pgTable, primaryKey, smallint, text } from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/base/types/access";
import type { Method } from "@/lib/base/types/movements";
import { cents } from "../columns";
import { organizations } from "./organizations";

/** The payments in rand that failed or expired on each day, added up by a trigger. They moved nothing, so have no postings. */
export const dailyFailures = pgTable(
  "daily_failures",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    mode: text().$type<Mode>().notNull(),
    day: date().notNull(),
    method: text().$type<Method>().notNull(),
    reason: text().notNull(),
    /** Writers that run at once each have their own, so a total is the sum of its slots. */
    slot: smallint().notNull(),
    count: integer().notNull(),
    amount: cents().notNull(),
  },
  (t) => [
    primaryKey({ name: "daily_failures_pk", columns: [t.organizationId, t.mode, t.day, t.method, t.reason, t.slot] }),
  ],
);
