import { date, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/access/types";
import type { MovementKind } from "@/lib/status/types";
import { cents } from "../columns";
import { organizations } from "./organizations";

/** What succeeded on each of the organization's days. Triggers keep it. */
export const dailyTotals = pgTable(
  "daily_totals",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    mode: text().$type<Mode>().notNull(),
    day: date().notNull(),
    kind: text().$type<MovementKind>().notNull(),
    currency: text().notNull(),
    count: integer().notNull(),
    amount: cents().notNull(),
  },
  (t) => [primaryKey({ name: "daily_totals_pk", columns: [t.organizationId, t.mode, t.day, t.kind, t.currency] })],
);
