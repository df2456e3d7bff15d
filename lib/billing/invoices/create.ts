import { AppError } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { invoicesLike } from "./alike";
import { draftInvoice, refuseTaken } from "./draft";
import { invoiceInput } from "./input";

export async function createInvoice(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const input = parseInput(invoiceInput, raw);

  return createGuarded(ctx, "invoice", { input, raw }, async (tx, id) => {
    const customer = await usableCustomer(tx, ctx, input.customerId, "no key update");
    const { taxed: _, ...draft } = await draftInvoice(tx, ctx, { ...input, customerId: customer.id });
    const [invoice] = await issueInvoices(tx, ctx, [{ ...draft, id }]);
    if (invoice) return invoicesLike(invoice);
    // Another request has taken its number since the draft.
    await refuseTaken(tx, ctx, draft.reference);
    throw new AppError("conflict", `This invoice exists already, as ${id}.`);
  });
}
