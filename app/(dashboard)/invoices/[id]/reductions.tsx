import type { ReactNode } from "react";
import { CreditDialog, VoidDialog, WriteOffDialog } from "@/components/billing/invoices/reduce-dialogs";
import { previewEnd } from "@/lib/billing/invoices/end";
import type { InvoiceRow } from "@/lib/billing/invoices/list";
import { offers } from "@/lib/billing/invoices/rules";
import { creditable } from "@/lib/parties/debts/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { creditInvoiceAction, reviewCreditAction, voidInvoiceAction, writeOffInvoiceAction } from "../actions";

export async function Reductions({ ctx, invoice }: { ctx: Context; invoice: InvoiceRow }): Promise<ReactNode> {
  if (!can(ctx, "invoices.write") || invoice.awaiting) return null;
  const { id, outstanding } = invoice;
  const offered = offers(invoice);
  const ending = { id, outstanding, approval: offered.write_off ? await previewEnd(ctx, invoice) : null };
  return (
    <>
      {offered.credit_note && (
        <CreditDialog id={id} most={creditable(invoice)} review={reviewCreditAction} create={creditInvoiceAction} />
      )}
      {offered.write_off && <WriteOffDialog {...ending} end={writeOffInvoiceAction} />}
      {offered.void && <VoidDialog {...ending} end={voidInvoiceAction} />}
    </>
  );
}
