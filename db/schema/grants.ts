import { sql } from "drizzle-orm";
import { check, index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { GRANT_STATES, type GrantProblem, type GrantState } from "@/lib/base/types/refresh-tokens";
import { instant, oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";

/** The tokens with which a customer lets Paydesk act for them at a provider. */
export const grants = pgTable(
  "grants",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    /** Whose timeline and Needs attention items tell of it. */
    subjectId: text().notNull(),
    state: text().$type<GrantState>().notNull(),
    problem: text().$type<GrantProblem>(),
    scopes: text().array().notNull(),

    sealedAccessToken: text(),
    /** A little before the access token expires. Null if the server did not say: it serves until rejected. */
    accessStaleAt: instant(),
    sealedRefreshToken: text(),
    /** When the stored tokens were asked for. */
    refreshedAt: instant().notNull(),

    /** How long a refresh token lasts unused, where the server's answer does not say. */
    slidingSeconds: integer(),
    /** The end of the consent, which no refresh moves. */
    endsAt: instant(),
    /** When the link lapses, if that is known. */
    expiresAt: instant(),
    /** Null when a refresh would not extend the link. */
    keepAliveAt: instant(),

    /** Counts the attempts to refresh, and so names the holder of the lease. */
    generation: integer().notNull().default(0),
    /** The attempt that brought the stored tokens. */
    tokenGeneration: integer().notNull().default(0),
    leaseUntil: instant(),
    /** Since when the refresh token may be spent, with its successor lost. */
    uncertainAt: instant(),
    lastError: text(),
    /** The server's `Retry-After`. */
    retryAt: instant(),
  },
  (t) => [
    oneOf(t.state, GRANT_STATES),
    connectionKey("grants", t),
    unique("grants_owner_key").on(t.organizationId, t.mode, t.id),
    check(
      "grants_destroyed_hold_nothing",
      sql`${t.state} <> 'destroyed' or (${t.sealedAccessToken} is null and ${t.sealedRefreshToken} is null)`,
    ),
    index("grants_subject_idx").on(t.subjectId),
    index("grants_keep_alive_idx").on(t.keepAliveAt).where(sql`${t.keepAliveAt} is not null`),
    index("grants_expiry_idx").on(t.expiresAt).where(sql`${t.state} = 'active'`),
    index("grants_lease_idx").on(t.leaseUntil).where(sql`${t.leaseUntil} is not null`),
  ],
);

export type Grant = typeof grants.$inferSelect;

/** Tokens that Paydesk has given up, until the provider has revoked them. */
export const revocations = pgTable(
  "revocations",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    subjectId: text().notNull(),
    sealedTokens: text().notNull(),
    attempts: integer().notNull().default(0),
    dueAt: instant().notNull(),
  },
  (t) => [connectionKey("revocations", t), index("revocations_due_idx").on(t.dueAt)],
);
