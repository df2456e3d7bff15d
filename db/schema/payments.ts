import { sql } from "drizzle-orm";
import { check, foreignKey, index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Funds } from "@/lib/status/types";
import { cents, instant } from "../columns";
import { trackedColumns, trackedConstraints } from "../tracked";
import { customers } from "./customers";

export const payments = pgTable(
  "payments",
  {
    ...trackedColumns(),
    customerId: text(),
    description: text(),
    payerReference: text().notNull(),
    /** The unguessable part of the customer's link. */
    linkToken: text().unique(),
    providerUrl: text(),
    expiresAt: instant(),
    funds: text().$type<Funds>(),
    payerBank: text(),
    payerLast4: text(),
    // A trigger on refunds keeps the next three.
    refunded: cents().notNull().default(0),
    refunding: cents().notNull().default(0),
    refundCount: integer().notNull().default(0),
  },
  (t) => [
    ...trackedConstraints("payments", t),
    unique("payments_owner_key").on(t.organizationId, t.connectionId, t.id),
    foreignKey({
      name: "payments_customer_fk",
      columns: [t.organizationId, t.mode, t.customerId],
      foreignColumns: [customers.organizationId, customers.mode, customers.id],
    }),
    check(
      "payments_refunds_within_captured",
      sql`${t.refunded} + ${t.refunding} <= case when ${t.status} = 'succeeded' then ${t.amount} else 0 end`,
    ),
    index("payments_customer_idx").on(t.customerId, t.createdAt, t.id),
  ],
);

export type Payment = typeof payments.$inferSelect;
