import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { accountLinks } from "@/db/schema/portal";
import { accountUrl } from "@/lib/billing/account-links/link";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newLink } from "@/lib/platform/customer-links/token";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";

/** Whoever has the link can act as the customer, so reading customers is not enough. */
export async function getAccountUrl(ctx: Context, customerId: string): Promise<string> {
  authorize(ctx, "customers.write");
  return db().transaction(async (tx) => accountUrl(tx, await usableCustomer(tx, ctx, customerId)));
}

/** Ends a customer's link, and those of their invoices, which its page has shown. */
export async function replaceAccountLink(ctx: Context, customerId: string): Promise<void> {
  authorize(ctx, "customers.write");
  await db().transaction(async (tx) => {
    const { id } = await usableCustomer(tx, ctx, customerId, "no key update");
    await tx.delete(accountLinks).where(eq(accountLinks.customerId, id));
    const theirs = await tx.select({ id: invoices.id }).from(invoices).where(eq(invoices.customerId, id));
    await Promise.all(theirs.map((invoice) => updateRow(tx, invoices, invoice.id, newLink(invoice.id))));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "customer.link_replaced",
      summary: "The link to the customer's page was replaced",
      detail: theirs.length > 0 ? "So were the links to their invoices." : null,
    });
  });
}
