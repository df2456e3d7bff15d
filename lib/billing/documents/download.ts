import { db } from "@/db/client";
import { creditNotes, invoices } from "@/db/schema/invoices";
import { kindOf } from "@/lib/base/ids";
import type { Span } from "@/lib/base/types/totals";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { creditNotePdf, invoicePdf } from "./invoice";
import type { PdfFile } from "./print";
import { statementPdf } from "./statement";

/** The PDF of an invoice or a credit note, or a customer's statement of some days. A look leaves the original for the customer. */
export async function downloadDocument(
  ctx: Context,
  id: string,
  { original, ...days }: Partial<Span> & { original?: string } = {},
): Promise<PdfFile> {
  authorize(ctx, "invoices.read");
  if (original) authorize(ctx, "invoices.write");
  const reader = original ? "customer" : "office";
  const tx = db();
  if (kindOf(id) === "customer") return statementPdf(tx, await loadCustomer(tx, ctx, id), days);
  if (kindOf(id) === "creditNote")
    return creditNotePdf(tx, await findOwned(tx, creditNotes, ctx, id, "credit note"), reader);
  return invoicePdf(tx, await findOwned(tx, invoices, ctx, id, "invoice"), reader);
}
