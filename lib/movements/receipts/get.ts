import { describeAccount } from "@/lib/base/banks";
import { kindOf } from "@/lib/base/ids";
import { formatMoney } from "@/lib/base/money/format";
import { readPayment } from "@/lib/movements/payments/get";
import { payerAccount } from "@/lib/movements/payments/rules";
import { getPayout } from "@/lib/movements/payouts/get";
import { getRefund } from "@/lib/movements/refunds/get";
import type { Context } from "@/lib/platform/access/context";
import { draftReceipt, type Receipt } from "./draft";
import { viewReceipt } from "./view";

/** A payment's receipt, or the proof of payment of a refund or payout. */
export function getReceipt(ctx: Context, id: string): Promise<Receipt> {
  const kind = kindOf(id);
  return (kind === "payout" ? ofPayout : kind === "refund" ? ofRefund : ofPayment)(ctx, id);
}

async function ofPayment(ctx: Context, id: string): Promise<Receipt> {
  return viewReceipt(await readPayment(ctx, id));
}

async function ofRefund(ctx: Context, id: string): Promise<Receipt> {
  const { refund, payment, customer } = await getRefund(ctx, id);
  return draftReceipt(refund, (merchant) => ({
    title: "Proof of payment",
    caption: "Amount refunded",
    facts: {
      "Paid by": merchant,
      "Paid to": customer?.name,
      Account: payerAccount(payment),
      Card: payment.cardName,
      "Refund of": `${payment.reference} (${formatMoney(payment.amount, payment.currency)})`,
    },
  }));
}

async function ofPayout(ctx: Context, id: string): Promise<Receipt> {
  const { payout } = await getPayout(ctx, id);
  return draftReceipt(payout, (merchant) => ({
    title: "Proof of payment",
    caption: "Amount paid",
    facts: { "Paid by": merchant, "Paid to": payout.name, Account: describeAccount(payout) },
  }));
}
