import { sql } from "drizzle-orm";
import { boolean, date, index, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Amendment, MandateDetails, MandateKind, RevokeReason, Terms } from "@/lib/base/types/mandates";
import { agreedColumns, agreedConstraints } from "../agreed";
import { instant } from "../columns";

export const mandates = pgTable(
  "mandates",
  {
    ...agreedColumns(),
    kind: text().$type<MandateKind>().notNull(),
    /** The terms in force: as asked for, until the provider grants others or accepts an amendment. */
    terms: jsonb().$type<Terms>().notNull(),
    /** Set from the moment someone asks to revoke it, and from then on nothing is collected. */
    revokingAt: instant(),
    /** Whether Paydesk collects on its schedule by itself. */
    automatic: boolean().notNull().default(true),
    /** For one from before there were invoices: no earlier day's period gets one. */
    invoicesFrom: date(),
    /** When the scheduler next looks at it. */
    collectAt: instant(),
    payerBank: text(),
    payerLast4: text(),
    sealedPayer: text(),
    details: jsonb().$type<MandateDetails>().notNull().default({}),
    /** Set when someone here ends it. Without it, a revocation began at the bank. */
    revokeReason: text().$type<RevokeReason>(),
    /** The latest amendment. Earlier ones are on the timeline. */
    amendment: jsonb().$type<Amendment>(),
  },
  (t) => [
    ...agreedConstraints("mandates", t),
    uniqueIndex("mandates_contract_key")
      .on(t.connectionId, sql`upper(${t.reference})`)
      .where(sql`${t.kind} = 'debicheck'`),
    index("mandates_collect_idx").on(t.collectAt).where(sql`${t.collectAt} is not null`),
  ],
);

export type Mandate = typeof mandates.$inferSelect;
