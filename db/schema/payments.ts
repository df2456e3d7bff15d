import { type SQL, sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  foreignKey,
  index,
  integer,
  type PgColumn,
  pgTable,
  text,
  unique,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { FUNDS, type Funds, type LinkMethod, type Method } from "@/lib/base/types/movements";
import { cents, instant, linkColumns, oneOf, shopColumns } from "../columns";
import { quotesIndex } from "../quoted";
import { textIndex } from "../text-index";
import { trackedColumns, trackedConstraints } from "../tracked";
import { customerKey } from "./customers";
import { linkedAccounts } from "./linked-accounts";
import { mandates } from "./mandates";
import { subscriptions } from "./subscriptions";

export function paymentText(t: Record<"reference" | "description" | "payerLast4", PgColumn>): PgColumn[] {
  return [t.reference, t.description, t.payerLast4];
}

/** On no account, and made neither under a mandate nor for a subscription. */
export function mayPayByReference(t: Record<"onAccount" | "mandateId" | "subscriptionId", PgColumn>): SQL {
  return sql`not ${t.onAccount} and ${t.mandateId} is null and ${t.subscriptionId} is null`;
}

export const payments = pgTable(
  "payments",
  {
    ...trackedColumns(),
    method: text().$type<Method>().notNull().default("link"),
    customerId: text(),
    /** The linked account that is charged. Null while the customer has yet to choose one. */
    accountId: text(),
    settlementId: text(),
    /** What a run's output file says that it was settled under. */
    settlementReference: text(),
    mandateId: text(),
    subscriptionId: text(),
    /** The DebiCheck run whose file it is in. */
    runId: text(),
    /** For a collection: the day that its schedule names, before weekends and holidays. */
    period: date(),
    /** Identifies the period, whichever of its days the schedule names: the day on which it starts, or `first`. */
    periodKey: text(),
    /** Whether the scheduler made it, and not a person. */
    scheduled: boolean().notNull().default(false),
    /** What a collection leaves out of its instalment, since that much is no longer owed. */
    deducted: cents().notNull().default(0),
    /** When a failed collection is tried again. */
    retryAt: instant(),
    /** Numbers a period's collections from 1, for their nonces. One that was never sent has a number too. */
    attempt: integer(),
    /** How many of the period's earlier collections failed or were reversed. */
    failedBefore: integer(),
    /** The day on which it is collected. */
    dueOn: date(),
    description: text(),
    payerReference: text().notNull(),
    ...linkColumns(),
    ...shopColumns(),
    providerUrl: text(),
    expiresAt: instant(),
    /** What its link was asked to offer. Null leaves that to `method`, and to the provider's defaults. */
    askedMethods: text().array().$type<LinkMethod[]>(),
    /** What the provider says that its page offers. */
    enabledMethods: text().array(),
    /** What was asked for, if another amount arrived. `amount` is then what arrived. */
    askedAmount: cents(),
    funds: text().$type<Funds>(),
    /** When Paydesk last heard that the funds had moved on. */
    fundsAt: instant(),
    /** The provider has no intermediary account for the merchant, so it was paid into the merchant's own. */
    straightToBank: boolean().notNull().default(false),
    /** The provider's name for the kind of payer, once it has given one. */
    payerKind: text(),
    payerBank: text(),
    payerLast4: text(),
    /** `Visa •••• 8592`, after the name of its wallet if it was in one. */
    cardName: text(),
    /** A card link, which a failed try leaves open for another. */
    retryable: boolean().notNull().default(false),
    /** The card is to be preauthorized, and not charged. */
    hold: boolean().notNull().default(false),
    /** What was held on the card. A capture for less lowers `amount`, and leaves this. */
    heldAmount: cents(),
    /** If it is set before the hold begins, it stands. Otherwise a hold lasts 72 hours. */
    holdLapsesAt: instant(),
    holdWatchAt: instant(),
    /** What has been asked of the provider, until the status shows it or the provider refuses. */
    closing: text().$type<"capture" | "void">(),
    captureAmount: cents(),
    /** A void has been asked for, and nothing is asked of the provider until a second person approves it. */
    voidAwaitsApproval: boolean().notNull().default(false),
    /** It is on its customer's account, where it pays invoices, and is no sale of its own. */
    onAccount: boolean().notNull().default(false),
    /** It was read back after a restore, and may have paid an invoice that nothing now ties it to. */
    untied: boolean().notNull().default(false),
    // A trigger on refunds keeps the next three.
    refunded: cents().notNull().default(0),
    refunding: cents().notNull().default(0),
    refundCount: integer().notNull().default(0),
  },
  (t) => [
    oneOf(t.funds, FUNDS),
    ...trackedConstraints("payments", t),
    unique("payments_owner_key").on(t.organizationId, t.connectionId, t.id),
    customerKey("payments", t),
    foreignKey({
      name: "payments_account_fk",
      columns: [t.organizationId, t.connectionId, t.accountId],
      foreignColumns: [linkedAccounts.organizationId, linkedAccounts.connectionId, linkedAccounts.id],
    }),
    foreignKey({
      name: "payments_mandate_fk",
      columns: [t.organizationId, t.connectionId, t.mandateId],
      foreignColumns: [mandates.organizationId, mandates.connectionId, mandates.id],
    }),
    foreignKey({
      name: "payments_subscription_fk",
      columns: [t.organizationId, t.connectionId, t.subscriptionId],
      foreignColumns: [subscriptions.organizationId, subscriptions.connectionId, subscriptions.id],
    }),
    uniqueIndex("payments_period_key").on(t.mandateId, t.periodKey, t.attempt).where(sql`${t.mandateId} is not null`),
    index("payments_due_idx").on(t.organizationId, t.mode, t.dueOn).where(sql`${t.mandateId} is not null`),
    index("payments_retry_idx").on(t.retryAt).where(sql`${t.retryAt} is not null`),
    index("payments_subscription_idx")
      .on(t.subscriptionId, t.createdAt, t.id)
      .where(sql`${t.subscriptionId} is not null`),
    index("payments_run_idx").on(t.runId, t.createdAt, t.id).where(sql`${t.runId} is not null`),
    index("payments_account_idx").on(t.accountId, t.createdAt, t.id).where(sql`${t.accountId} is not null`),
    index("payments_settlement_idx").on(t.settlementId, t.createdAt, t.id).where(sql`${t.settlementId} is not null`),
    index("payments_settlement_reference_idx")
      .on(t.connectionId, t.settlementReference)
      .where(sql`${t.settlementReference} is not null`),
    check(
      "payments_refunds_within_captured",
      sql`${t.refunded} + ${t.refunding} <= case when ${t.status} = 'succeeded' then ${t.amount} else 0 end`,
    ),
    check("payments_capture_within_held", sql`${t.captureAmount} between 1 and ${t.heldAmount}`),
    index("payments_hold_idx").on(t.holdWatchAt).where(sql`${t.holdWatchAt} is not null`),
    index("payments_untied_idx").on(t.organizationId, t.mode).where(sql`${t.untied}`),
    quotesIndex("payments_quotes_idx", t.reference).where(mayPayByReference(t)),
    index("payments_customer_idx").on(t.customerId, t.createdAt, t.id),
    index("payments_unheld_idx")
      .on(t.organizationId, t.mode, t.statusAt)
      .where(sql`${t.status} = 'succeeded' and ${t.settlementId} is null`),
    index("payments_failed_idx")
      .on(t.organizationId, t.mode, t.statusAt, t.id)
      .where(sql`${t.status} in ('failed', 'expired')`),
    textIndex("payments_text_idx", paymentText(t)),
  ],
);

/** It succeeded, and its funds have not been given up on. */
export const isPaid = sql`(${payments.status} = 'succeeded' and ${payments.funds} is distinct from 'unsettled')`;

export type Payment = typeof payments.$inferSelect;
