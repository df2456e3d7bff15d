import { db } from "@/db/client";
import type { Invoice } from "@/db/schema/invoices";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { openInvoices } from "./purpose";

export type Debt = Pick<Invoice, "id" | "reference" | "dueOn" | "outstanding" | "reserved">;

/** A customer's open invoices, oldest first, for a form. */
export async function listDebts(ctx: Context, customerId: string): Promise<Debt[]> {
  authorize(ctx, "invoices.read");
  const open = await openInvoices(db(), (await loadCustomer(db(), ctx, customerId)).id);
  return open.map(({ id, reference, dueOn, outstanding, reserved }) => ({
    id,
    reference,
    dueOn,
    outstanding,
    reserved,
  }));
}
