import { date, index, pgTable, text } from "drizzle-orm/pg-core";
import { cents, instant, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** A float's balance as the provider gave it. Readings of one day share a row for as long as nothing changes. */
export const floatReadings = pgTable(
  "float_readings",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    day: date().notNull(),
    lastReadAt: instant().notNull(),
    balance: cents().notNull(),
    /** The payouts and refunds that had not ended. */
    open: cents().notNull(),
    /** Those of them that had left the float. */
    inTransit: cents().notNull(),
    /** How far the balance may be out because Paydesk's news of them was late. */
    doubt: cents().notNull(),
    /** Since when this reading and those before it have differed from the ledger. */
    differsSince: instant(),
  },
  (t) => [
    connectionKey("float_readings", t),
    index("float_readings_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("float_readings_day_idx").on(t.connectionId, t.day, t.createdAt),
  ],
);

export type FloatReading = typeof floatReadings.$inferSelect;
