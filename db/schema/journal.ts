import { jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { JournalAccounts } from "@/lib/base/types/exports";
import { organizations } from "./organizations";

/** What an organization's accounting software calls the journal's accounts. */
export const journalSettings = pgTable("journal_settings", {
  organizationId: text()
    .primaryKey()
    .references(() => organizations.id),
  accounts: jsonb().$type<Partial<JournalAccounts>>().notNull(),
});
