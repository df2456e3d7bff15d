import { z } from "zod";
import { db } from "@/db/client";
import { AppError, invalidField } from "@/lib/base/errors";
import { newId } from "@/lib/base/ids";
import { amount } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { REFERENCE_LENGTH, truncate } from "@/lib/base/references";
import { backUrl } from "@/lib/billing/account-links/link";
import { callOff } from "@/lib/billing/collections/call-off";
import { draftLink } from "@/lib/movements/payments/create";
import { spread } from "@/lib/movements/payments/rules";
import { lockAccount } from "@/lib/parties/debts/load";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { isCatchingUp } from "@/lib/platform/idempotency/held";
import { holderOf, type PortalKind } from "./holder";
import { owingOf } from "./owing";
import { waysToPay } from "./ways";

const schema = z.object({
  amount,
  /** What the page showed as outstanding, in cents. */
  shown: z.int(),
});

/**
 * The path at which the customer pays this much, oldest invoices first. Null while an earlier link for the same money
 * is being withdrawn: the page then asks again.
 */
export async function startPayment(kind: PortalKind, token: string, raw: unknown): Promise<string | null> {
  const holder = await holderOf(kind, token);
  const input = parseInput(schema, raw);
  const { ctx, customer } = holder;

  return db().transaction(async (tx) => {
    await lockAccount(tx, ctx, customer.id);
    const { open, outstanding, room, links, live } = await owingOf(tx, holder);
    // The earlier link may have been paid, in another tab or while it was being withdrawn.
    if (outstanding !== input.shown)
      throw new AppError("conflict", "What you owe has just changed, so nothing new was started. Check it above.");
    if (await isCatchingUp(tx, ctx)) throw new AppError("unavailable", "This page is being updated. Try again later.");
    if (input.amount > room) throw invalidField("amount", `Only ${formatMoney(room)} is left to pay.`);

    const same = live.find((link) => link.amount === input.amount);
    if (same) return `/pay/${linkTokenOf(same)}`;

    const parts = spread(input.amount, open, (invoice) => invoice.room);
    const inTheWay = links.filter(({ claims }) =>
      claims.some(({ invoiceId }) => parts.some(({ row }) => row.id === invoiceId)),
    );
    for (const { payment } of inTheWay) await callOff(tx, payment, ctx.actor, "The customer chose another amount.");
    if (inTheWay.length > 0) return null;

    const methods = await waysToPay(tx, holder);
    if (methods.length === 0) throw new AppError("conflict", `Ask ${ctx.organizationName} how to pay.`);
    const references = parts.map(({ row }) => row.reference);
    const reference = (parts.length > 1 && customer.reference) || (references[0] ?? "");
    const order = {
      amount: input.amount,
      reference: truncate(reference, REFERENCE_LENGTH),
      description: truncate(`${parts.length > 1 ? "Invoices" : "Invoice"} ${references.join(", ")}`, 200),
      payBy: "bank",
      methods,
      // An abandoned link keeps a debit from its invoices for as long as it lasts.
      expiry: "1d",
      returnUrl: backUrl(),
    } as const;
    const claims = parts.map(({ row, amount }) => ({ invoiceId: row.id, amount }));
    return `/pay/${linkTokenOf(await draftLink(tx, ctx, newId("payment"), order, { customerId: customer.id, claims }))}`;
  });
}
