import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { creditNotes } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import { creditNotePdf, invoicePdf } from "@/lib/billing/documents/invoice";
import { statementPdf } from "@/lib/billing/documents/statement";
import type { Receipt } from "@/lib/movements/receipts/draft";
import { viewReceipt } from "@/lib/movements/receipts/view";
import { ownedRow } from "@/lib/platform/access/owned";
import { countUse } from "@/lib/platform/customer-links/limits";
import { findRow } from "@/lib/platform/rows";
import { holderOf, type PortalKind } from "./holder";
import { reachedBy } from "./view";

export async function ownReceipt(kind: PortalKind, token: string, id: string): Promise<Receipt> {
  const holder = await holderOf(kind, token);
  const theirs = and(ownedRow(payments, holder.ctx, id), reachedBy(holder, payments));
  return viewReceipt(found([await findRow(db(), payments, theirs)], "payment"));
}

/** An account's statement; or an invoice, or the one of its credit notes that is named. */
export async function ownPdf(kind: PortalKind, token: string, noteId: string | null): ReturnType<typeof invoicePdf> {
  const { ctx, customer, invoice, linkId } = await holderOf(kind, token);
  await countUse(linkId, "file");
  if (!invoice) return statementPdf(db(), customer, {});
  if (!noteId) return invoicePdf(db(), invoice);
  const its = and(ownedRow(creditNotes, ctx, noteId), eq(creditNotes.invoiceId, invoice.id));
  return creditNotePdf(db(), found([await findRow(db(), creditNotes, its)], "credit note"));
}
