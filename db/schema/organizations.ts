import { sql } from "drizzle-orm";
import { check, date, index, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Mode, Role } from "@/lib/base/types/access";
import type { EftDetails } from "@/lib/base/types/letterhead";
import { instant } from "../columns";
import { users } from "./auth";

export const organizations = pgTable(
  "organizations",
  {
    id: text().primaryKey(),
    name: text().notNull(),
    timeZone: text().notNull().default("Africa/Johannesburg"),
    createdAt: instant().notNull(),
    vatNumber: text(),
    /** The day from which it is registered for VAT. Null if it is not. */
    vatFrom: date(),
    address: text(),
    supportEmail: text(),
    supportPhone: text(),
    /** Describes the goods or services of an invoice that does not. */
    supplies: text(),
    eft: jsonb().$type<EftDetails>(),
    /** Part of its logo's address, so that a new logo is not hidden by a cache. Null if it has none. */
    logoDigest: text(),
  },
  (t) => [check("organizations_vat_whole", sql`(${t.vatNumber} is null) = (${t.vatFrom} is null)`)],
);

/** Apart from its organization, whose row is read for every request. */
export const logos = pgTable("logos", {
  organizationId: text()
    .primaryKey()
    .references(() => organizations.id),
  contentType: text().notNull(),
  base64: text().notNull(),
});

export const memberships = pgTable(
  "memberships",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    userId: text()
      .notNull()
      .references(() => users.id),
    role: text().$type<Role>().notNull(),
    /** Which of the organization's data this member is looking at. */
    mode: text().$type<Mode>().notNull().default("test"),
    createdAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.organizationId, t.userId] }), index("memberships_user_idx").on(t.userId)],
);
