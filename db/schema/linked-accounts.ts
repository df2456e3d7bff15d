import { sql } from "drizzle-orm";
import { index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { ACCOUNT_STATUSES, type AccountStatus, LINK_STATES, type LinkState } from "@/lib/base/types/linked-accounts";
import { bankAccountColumns, instant, linkColumns, oneOf, ownedColumns, shopColumns } from "../columns";
import { connectionKey } from "../tracked";
import { customerKey } from "./customers";

export const linkedAccounts = pgTable(
  "linked_accounts",
  {
    ...ownedColumns(),
    // `name` is the holder's, as the bank has it; empty if the bank did not say.
    ...bankAccountColumns(),
    connectionId: text().notNull(),
    customerId: text().notNull(),
    grantId: text().notNull(),
    status: text().$type<AccountStatus>().notNull(),
    /** The bank's name for the product, such as "Cheque account". */
    product: text(),
    /** Set while the bank wants the customer to log in again. */
    loginNeededAt: instant(),
    sealedStatement: text(),
    statementAt: instant(),
  },
  (t) => [
    oneOf(t.status, ACCOUNT_STATUSES),
    connectionKey("linked_accounts", t),
    customerKey("linked_accounts", t),
    unique("linked_accounts_owner_key").on(t.organizationId, t.mode, t.id),
    unique("linked_accounts_connection_key").on(t.organizationId, t.connectionId, t.id),
    index("linked_accounts_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("linked_accounts_customer_idx").on(t.customerId),
  ],
);

/** A link that asks a customer to link an account, or to renew one. */
export const linkRequests = pgTable(
  "link_requests",
  {
    ...ownedColumns(),
    connectionId: text().notNull(),
    customerId: text().notNull(),
    ...linkColumns(),
    ...shopColumns(),
    state: text().$type<LinkState>().notNull().default("open"),
    expiresAt: instant().notNull(),
    /** While open, the account to renew, if any. Once done, the account that came of it. */
    accountId: text().references(() => linkedAccounts.id),
    /** The payment whose page the customer came from, and goes back to. */
    paymentId: text(),
    /** The account that is unlinked once another has come of this. */
    replacesId: text(),
    // The next two are set while identifying.
    grantId: text(),
    dueAt: instant(),
    stateAt: instant().notNull(),
  },
  (t) => [
    oneOf(t.state, LINK_STATES),
    connectionKey("link_requests", t),
    customerKey("link_requests", t),
    index("link_requests_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("link_requests_customer_idx").on(t.customerId),
    index("link_requests_due_idx").on(t.dueAt).where(sql`${t.dueAt} is not null`),
  ],
);

/** One visit to the bank. It can be finished once, and only by the browser that began it. */
export const linkAttempts = pgTable(
  "link_attempts",
  {
    /** The SHA-256 of its OAuth `state`. */
    id: text().primaryKey(),
    requestId: text()
      .notNull()
      .references(() => linkRequests.id),
    browserHash: text().notNull(),
    /** State, nonce and PKCE verifier. Null for a visit that only logs in again, which returns no code. */
    sealedChecks: text(),
    createdAt: instant().notNull(),
    usedAt: instant(),
  },
  (t) => [index("link_attempts_request_idx").on(t.requestId), index("link_attempts_browser_idx").on(t.browserHash)],
);

export type LinkedAccount = typeof linkedAccounts.$inferSelect;
export type LinkRequest = typeof linkRequests.$inferSelect;
export type LinkAttempt = typeof linkAttempts.$inferSelect;
