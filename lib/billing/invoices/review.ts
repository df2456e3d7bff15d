import { db } from "@/db/client";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import { loadVatRegistration } from "@/lib/organizations/settings/vat";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { standingsOf } from "@/lib/parties/debts/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { invoicesLike } from "./alike";
import { type Draft, draftInvoice } from "./draft";
import { invoiceInput } from "./input";
import { nextNumber } from "./number";

export interface InvoiceDefaults {
  number?: string;
  today: string;
  registered: boolean;
}

/** What the form starts with. */
export async function getInvoiceDefaults(ctx: Context): Promise<InvoiceDefaults> {
  authorize(ctx, "invoices.write");
  const [number, vat] = await Promise.all([nextNumber(db(), ctx), loadVatRegistration(db(), ctx.organizationId)]);
  return { number, today: dayOf(now(), ctx.timeZone), registered: vat !== null };
}

export interface InvoiceReview extends Draft, Guarded {
  customerName: string;
  /** As much of the customer's credit as would go to it. */
  credit: number;
  overdue: boolean;
}

/** Checks an invoice as creating it would, and says what it would be. Changes nothing. */
export async function reviewInvoice(ctx: Context, raw: unknown): Promise<InvoiceReview> {
  authorize(ctx, "invoices.write");
  const input = parseInput(invoiceInput, raw);
  await refuseUsedKey(ctx, input);
  const { id, name } = await usableCustomer(db(), ctx, input.customerId);
  const draft = await draftInvoice(db(), ctx, { ...input, customerId: id });
  return {
    ...draft,
    customerName: name,
    credit: Math.min(draft.amount, (await standingsOf(db(), [id])).get(id)?.credit ?? 0),
    overdue: draft.dueOn < dayOf(now(), ctx.timeZone),
    alike: await findAlike(ctx, invoicesLike(draft)),
  };
}
