import { date, pgTable, primaryKey, smallint, text } from "drizzle-orm/pg-core";
import type { Mode } from "@/lib/base/types/access";
import { cents } from "../columns";

/** What invoices have outstanding by due date, added up by a trigger, so that the ageing reads few rows. */
export const dueTotals = pgTable(
  "due_totals",
  {
    organizationId: text().notNull(),
    mode: text().$type<Mode>().notNull(),
    dueOn: date().notNull(),
    /** Writers that run at once each have their own, so a total is the sum of its slots. */
    slot: smallint().notNull(),
    outstanding: cents().notNull(),
  },
  (t) => [primaryKey({ name: "due_totals_pk", columns: [t.organizationId, t.mode, t.dueOn, t.slot] })],
);
