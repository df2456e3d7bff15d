import type { Transaction } from "@/db/client";
import type { Invoice } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { isIndivisible } from "@/lib/billing/mandates/agreed";
import { getsInvoice, invoiceOfPeriod, isProvisional } from "@/lib/billing/mandates/invoices";
import type { Period } from "@/lib/billing/mandates/periods";
import { loadAccount, lockAccount } from "@/lib/parties/debts/load";
import { spare } from "@/lib/parties/debts/rules";
import { requireFree } from "@/lib/parties/debts/tender";
import { lockInvoice } from "./owed";
import { isInDoubt } from "./rules";

interface Asked {
  period: Period | null;
  amount: number;
  earlier: Payment[];
  chosen?: Invoice;
}

/** What a collection by hand pays. Without an `invoice`, its period gets one for the amount. */
export interface Debt {
  invoice?: Invoice;
  /** The period's invoice, which gives way to that one. */
  replaced?: Invoice;
  /** How much of that one the customer's credit pays. */
  credit: number;
}

/** Refuses to collect what is not owed. The caller has locked the mandate and the period's attempts. */
export async function planDebt(tx: Transaction, mandate: Mandate, asked: Asked): Promise<Debt> {
  const { period, amount, earlier, chosen } = asked;
  if (chosen && chosen.customerId !== mandate.customerId)
    throw invalidField("invoiceId", `Invoice ${chosen.reference} is another customer's.`);
  const own = period ? await invoiceOfPeriod(tx, mandate.id, period.key) : undefined;
  if (period && chosen && chosen.id !== own?.id && (own || period.amount !== null))
    throw invalidField("invoiceId", "This period's collection pays its own invoice. Send a link for any other.");

  const named = own ?? chosen;
  if (!named)
    return {
      credit: period && getsInvoice(mandate, period.day, earlier) ? await creditFor(tx, mandate, period, amount) : 0,
    };

  const invoice = await lockInvoice(tx, named);
  if (!chosen && amount !== invoice.amount && isProvisional(invoice, earlier)) return { replaced: invoice, credit: 0 };
  // An attempt in doubt gives up its place as this one is made.
  const freed = earlier.filter(isInDoubt).reduce((sum, attempt) => sum + attempt.amount, 0);
  requireFree([{ ...invoice, reserved: Math.max(0, invoice.reserved - freed) }], { invoiceId: invoice.id, amount });
  return { invoice, credit: 0 };
}

async function creditFor(tx: Transaction, mandate: Mandate, { key }: Period, amount: number): Promise<number> {
  const { tenders } = await loadAccount(tx, await lockAccount(tx, mandate, mandate.customerId));
  const credit = tenders.reduce((sum, tender) => sum + spare(tender), 0);
  if (credit < amount) return isIndivisible(mandate, key) ? 0 : credit;
  const has = `The customer has ${formatMoney(credit)} of credit, which is used first.`;
  throw new AppError("conflict", `${has} That covers it. Issue an invoice instead, or pay the credit back.`);
}
