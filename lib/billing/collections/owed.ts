import { and, eq, gt, isNull, lt, ne } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { allocations, type Invoice, invoices, tenders } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { fromNow, HOUR, MINUTE } from "@/lib/base/clock";
import { type Agreed, type Draft, lessened, whyNotAmount } from "@/lib/billing/mandates/agreed";
import { changeAccount } from "@/lib/parties/debts/change";
import { lockAccount } from "@/lib/parties/debts/load";
import { payable } from "@/lib/parties/debts/rules";
import { PAYDESK } from "@/lib/platform/events/record";
import { findRow, loadRow } from "@/lib/platform/rows";
import { callOff } from "./call-off";
import { whySettled } from "./words";

// A debit takes only what its invoice still has outstanding, and never while something else is collecting that.

/** A customer who has only just been given a link may be paying it. */
const LINK_GRACE = HOUR;
/** How soon a debit that waits for another payment to end looks again. */
export const LOOK_AGAIN = MINUTE;

/** The invoice as it stands under its customer's lock. Take every payment's lock first. */
export async function lockInvoice(tx: Transaction, invoice: Invoice): Promise<Invoice> {
  await lockAccount(tx, invoice, invoice.customerId);
  return loadRow(tx, invoices, invoice.id, "invoice");
}

/** Why a debit can take nothing for its invoice, if it has one. */
export function whyNotOwed(mandate: Agreed, draft: Draft, invoice: Invoice | undefined): string | null {
  if (!invoice || invoice.outstanding >= draft.amount) return null;
  const fixed = whyNotAmount(mandate, lessened(draft, invoice));
  return whySettled(invoice) ?? (fixed && `Part of its invoice is no longer owed. ${fixed}`);
}

/** Whether a debit that is due may reserve this much of a locked invoice. If not, the links that hold it are called off. */
export async function makeWay(tx: Transaction, invoice: Invoice, amount: number): Promise<boolean> {
  if (payable(invoice) >= amount) return true;
  const links = await tx
    .select({ payment: payments })
    .from(allocations)
    .innerJoin(payments, eq(payments.id, allocations.tenderId))
    .where(
      and(
        eq(allocations.invoiceId, invoice.id),
        gt(allocations.asked, 0),
        isNull(payments.mandateId),
        // A hold is money that the merchant has only to take, and lapses by itself.
        ne(payments.status, "authorized"),
        lt(payments.createdAt, fromNow(-LINK_GRACE)),
      ),
    );
  for (const { payment } of links) await callOff(tx, payment, PAYDESK, "A debit for its invoice has fallen due.");
  return false;
}

/** Once a debit has ended and no retry will follow, the credit that was kept from its invoice pays what it can. */
export async function spendKeptCredit(tx: Transaction, ended: Payment): Promise<void> {
  const { customerId, onAccount, method } = ended;
  if (!customerId || !onAccount || method === "card") return;
  if (await findRow(tx, tenders, and(eq(tenders.customerId, customerId), gt(tenders.amount, tenders.allocated))))
    await changeAccount(tx, { ...ended, actor: PAYDESK }, { customerId });
}
