import type { ReactNode } from "react";
import { InvoiceDialog } from "@/components/billing/invoices/invoice-dialog";
import { getInvoiceDefaults } from "@/lib/billing/invoices/review";
import { type Context, can } from "@/lib/platform/access/context";
import type { Choice } from "@/lib/platform/lists/choices";
import { createInvoiceAction, reviewInvoiceAction } from "./actions";

export async function NewInvoice({ ctx, customer }: { ctx: Context; customer?: Choice }): Promise<ReactNode> {
  if (!can(ctx, "invoices.write")) return null;
  const defaults = await getInvoiceDefaults(ctx);
  return <InvoiceDialog {...defaults} customer={customer} review={reviewInvoiceAction} create={createInvoiceAction} />;
}
