import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  foreignKey,
  index,
  jsonb,
  type PgColumn,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import {
  INVOICE_ORIGINS,
  INVOICE_STATUSES,
  type InvoiceLine,
  type InvoiceOrigin,
  type InvoiceStatus,
  type Metadata,
  TENDER_STATES,
  type TenderState,
} from "@/lib/base/types/invoices";
import { cents, instant, linkColumns, oneOf, ownedColumns } from "../columns";
import { quoted } from "../quoted";
import { textIndex } from "../text-index";
import { customerKey } from "./customers";
import { mandates } from "./mandates";

// Only lib/parties/debts/ writes an amount or a status in these tables, under the customer's lock.

export function invoiceText(t: Record<"reference" | "description", PgColumn>): PgColumn[] {
  return [t.reference, t.description];
}

/** A debt, in rand. */
export const invoices = pgTable(
  "invoices",
  {
    ...ownedColumns(),
    customerId: text().notNull(),
    /** Its number, and what a payer quotes. */
    reference: text().notNull(),
    description: text(),
    lines: jsonb().$type<InvoiceLine[]>().notNull().default([]),
    metadata: jsonb().$type<Metadata>(),
    issuedOn: date().notNull(),
    dueOn: date().notNull(),
    origin: text().$type<InvoiceOrigin>().notNull(),
    mandateId: text().references(() => mandates.id),
    periodKey: text(),
    ...linkColumns(),
    /** With its VAT. */
    amount: cents().notNull(),
    vat: cents().notNull().default(0),
    /** The organization's, if it was registered on the day of issue. */
    vatNumber: text(),
    /** What had been paid on it before it was imported. */
    paidBefore: cents().notNull().default(0),
    paid: cents().notNull().default(0),
    credited: cents().notNull().default(0),
    writtenOff: cents().notNull().default(0),
    outstanding: cents().notNull(),
    /** What payments that are under way have been asked to pay. */
    reserved: cents().notNull().default(0),
    status: text().$type<InvoiceStatus>().notNull(),
    statusAt: instant().notNull(),
    /** A mandate's invoice has changed since the unpaid debits were last counted. */
    recount: boolean().notNull().default(false),
  },
  (t) => [
    oneOf(t.status, INVOICE_STATUSES),
    oneOf(t.origin, INVOICE_ORIGINS),
    customerKey("invoices", t),
    check(
      "invoices_amounts_positive",
      sql`${t.amount} > ${t.vat} and least(${t.vat}, ${t.paidBefore}, ${t.paid}, ${t.credited}, ${t.writtenOff}, ${t.outstanding}, ${t.reserved}) >= 0`,
    ),
    check(
      "invoices_add_up",
      sql`${t.paid} + ${t.writtenOff} + ${t.outstanding} = case when ${t.status} = 'void' then 0 else ${t.amount} - ${t.paidBefore} - ${t.credited} end`,
    ),
    check("invoices_open_while_owed", sql`(${t.status} = 'open') = (${t.outstanding} > 0)`),
    uniqueIndex("invoices_reference_key").on(t.organizationId, t.mode, sql`upper(${t.reference})`),
    index("invoices_quoted_idx").on(t.organizationId, t.mode, quoted(t.reference)),
    uniqueIndex("invoices_period_key").on(t.mandateId, t.periodKey).where(sql`${t.mandateId} is not null`),
    index("invoices_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("invoices_status_idx").on(t.organizationId, t.mode, t.status, t.createdAt, t.id),
    index("invoices_customer_idx").on(t.customerId, t.createdAt, t.id),
    index("invoices_due_idx").on(t.organizationId, t.mode, t.dueOn).where(sql`${t.status} = 'open'`),
    index("invoices_owed_idx").on(t.customerId, t.dueOn, t.outstanding).where(sql`${t.status} = 'open'`),
    index("invoices_form_idx").on(t.organizationId, t.mode, t.createdAt).where(sql`${t.origin} = 'form'`),
    index("invoices_recount_idx").on(t.organizationId).where(sql`${t.recount}`),
    textIndex("invoices_text_idx", invoiceText(t)),
  ],
);

export const creditNotes = pgTable(
  "credit_notes",
  {
    ...ownedColumns(),
    invoiceId: text()
      .notNull()
      .references(() => invoices.id),
    amount: cents().notNull(),
    vat: cents().notNull(),
    reason: text().notNull(),
    /** The refund that ended this much of the debt. */
    refundId: text(),
  },
  (t) => [
    check("credit_notes_amount_positive", sql`${t.amount} > 0`),
    index("credit_notes_invoice_idx").on(t.invoiceId),
    index("credit_notes_refund_idx").on(t.refundId).where(sql`${t.refundId} is not null`),
  ],
);

/** Money on a customer's account, or on its way there. It has the id of its payment, deposit or bank line. */
export const tenders = pgTable(
  "tenders",
  {
    ...ownedColumns(),
    customerId: text().notNull(),
    state: text().$type<TenderState>().notNull(),
    /** What was received and has not gone back. Beyond `allocated`, it is the customer's credit. */
    amount: cents().notNull(),
    allocated: cents().notNull(),
    /** On its way back to the customer, so it pays no further invoice. */
    held: cents().notNull(),
    /** Set while a payment that is no longer wanted has yet to be withdrawn: when to try next. */
    withdrawAt: instant(),
  },
  (t) => [
    oneOf(t.state, TENDER_STATES),
    customerKey("tenders", t),
    check("tenders_allocated_within", sql`${t.allocated} between 0 and greatest(${t.amount}, 0)`),
    index("tenders_customer_idx").on(t.customerId, t.createdAt),
    index("tenders_credit_idx").on(t.organizationId, t.mode, t.customerId).where(sql`${t.amount} <> ${t.allocated}`),
    index("tenders_withdraw_idx").on(t.withdrawAt).where(sql`${t.withdrawAt} is not null`),
  ],
);

/** Ties a tender to an invoice. It stays after a failure or a reversal, with an amount of nought. */
export const allocations = pgTable(
  "allocations",
  {
    tenderId: text().notNull(),
    invoiceId: text()
      .notNull()
      .references(() => invoices.id),
    /** What was meant for this invoice. A pending tender reserves it. Nought where credit was used. */
    asked: cents().notNull(),
    amount: cents().notNull(),
  },
  (t) => [
    primaryKey({ name: "allocations_pk", columns: [t.tenderId, t.invoiceId] }),
    foreignKey({ columns: [t.tenderId], foreignColumns: [tenders.id] }).onDelete("cascade"),
    check("allocations_amounts_positive", sql`least(${t.asked}, ${t.amount}) >= 0`),
    index("allocations_invoice_idx").on(t.invoiceId),
  ],
);

export type Invoice = typeof invoices.$inferSelect;
export type CreditNote = typeof creditNotes.$inferSelect;
export type Tender = typeof tenders.$inferSelect;
export type Allocation = typeof allocations.$inferSelect;
