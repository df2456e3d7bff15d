import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type Allocation,
  allocations,
  type CreditNote,
  creditNotes,
  type Invoice,
  invoices,
  type Tender,
  tenders,
} from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import { settings } from "@/lib/base/settings";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { hasLink, linkTokenOf } from "@/lib/platform/customer-links/token";
import { type InvoiceRow, selectInvoices } from "./list";

/** Money that has paid an invoice, or was meant to. Without a payment it is a deposit or a bank line. */
export type Attempt = Pick<Tender, "id" | "createdAt" | "state"> &
  Pick<Allocation, "asked" | "amount"> & { payment: Payment | null };

export interface InvoiceDetail {
  invoice: InvoiceRow;
  attempts: Attempt[];
  creditNotes: CreditNote[];
  activity: Activity;
}

/** The customer's page for it. An erased customer's invoice has none. */
export function invoiceUrl(invoice: Pick<Invoice, "id" | "sealedLinkToken">): string | null {
  return hasLink(invoice) ? `${settings().PAYDESK_URL}/invoice/${linkTokenOf(invoice)}` : null;
}

/** The row alone, without its timeline. */
export async function readInvoice(ctx: Context, id: string): Promise<InvoiceRow> {
  authorize(ctx, "invoices.read");
  return found(await selectInvoices(ctx).where(ownedRow(invoices, ctx, id)), "invoice");
}

export async function getInvoice(ctx: Context, id: string): Promise<InvoiceDetail> {
  const invoice = await readInvoice(ctx, id);
  const { asked, amount } = allocations;
  const [attempts, notes, activity] = await Promise.all([
    db()
      .select({ id: tenders.id, createdAt: tenders.createdAt, state: tenders.state, asked, amount, payment: payments })
      .from(allocations)
      .innerJoin(tenders, eq(tenders.id, allocations.tenderId))
      .leftJoin(payments, eq(payments.id, tenders.id))
      .where(eq(allocations.invoiceId, id))
      .orderBy(desc(tenders.createdAt), desc(tenders.id)),
    db().select().from(creditNotes).where(eq(creditNotes.invoiceId, id)).orderBy(desc(creditNotes.createdAt)),
    activityOf(ctx, id),
  ]);
  return { invoice, attempts, creditNotes: notes, activity };
}
