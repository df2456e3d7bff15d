import { sql } from "drizzle-orm";
import { pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Role } from "@/lib/base/types/access";
import { INVITATION_STATUSES, type InvitationStatus } from "@/lib/base/types/team";
import { instant, oneOf } from "../columns";
import { users } from "./auth";
import { organizations } from "./organizations";

export const invitations = pgTable(
  "invitations",
  {
    id: text().primaryKey(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    /** In lower case. */
    email: text().notNull(),
    role: text().$type<Role>().notNull(),
    tokenHash: text().notNull().unique(),
    senderId: text()
      .notNull()
      .references(() => users.id),
    status: text().$type<InvitationStatus>().notNull(),
    expiresAt: instant().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf(t.status, INVITATION_STATUSES),
    uniqueIndex("invitations_outstanding_key")
      .on(t.organizationId, t.email)
      .where(sql`${t.status} in ('open', 'lapsed')`),
  ],
);

export type Invitation = typeof invitations.$inferSelect;

/** The links that can make the first organization. Making it deletes them all. */
export const setupLinks = pgTable("setup_links", {
  id: text().primaryKey(),
  tokenHash: text().notNull().unique(),
  expiresAt: instant().notNull(),
});
