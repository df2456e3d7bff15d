import { sql } from "drizzle-orm";
import { index, integer, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { instant } from "../columns";

// next-auth's adapter dictates these tables' property names.

export const users = pgTable("users", {
  id: text()
    .primaryKey()
    .$defaultFn(() => crypto.randomUUID()),
  name: text(),
  // These two are what the issuer said at the latest sign-in. An address identifies nobody.
  email: text(),
  emailVerified: instant(),
  image: text(),
  /** The organization that they last switched to. It counts only while they are a member of it. */
  chosenOrganizationId: text(),
});

const userId = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

export const accounts = pgTable(
  "accounts",
  {
    userId: userId(),
    type: text().notNull(),
    provider: text().notNull(),
    providerAccountId: text().notNull(),
    // The adapter's types ask for the issuer's tokens. Paydesk has no use for them and leaves them null.
    refresh_token: text(),
    access_token: text(),
    expires_at: integer(),
    token_type: text(),
    scope: text(),
    id_token: text(),
    session_state: text(),
  },
  (t) => [
    primaryKey({ columns: [t.provider, t.providerAccountId] }),
    // next-auth would add a second account to whoever is signed in already, making two people one.
    unique("accounts_user_key").on(t.userId),
  ],
);

export const sessions = pgTable(
  "sessions",
  {
    /** The SHA-256 of the cookie's value. */
    sessionToken: text().primaryKey(),
    userId: userId(),
    expires: instant().notNull(),
    // The defaults are for sessions older than these columns, whose limits then run from the migration.
    id: text().notNull().unique().default(sql`'ses_' || substr(md5(gen_random_uuid()::text), 1, 20)`),
    createdAt: instant().notNull().defaultNow(),
    activeAt: instant().notNull().defaultNow(),
    /** The ID token's `auth_time`, if it had one. */
    authenticatedAt: instant(),
    /** Such as "Firefox on Windows". */
    device: text(),
  },
  (t) => [index("sessions_user_idx").on(t.userId)],
);
