import type { FactList } from "@/components/base/ui/facts";
import { RecordLink } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import { Time } from "@/components/base/ui/time";
import { shopFacts } from "@/components/platform/shop/facts";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { describePeriod } from "@/lib/billing/collections/words";
import { paymentRail } from "@/lib/engine/registry/rails";
import type { PaymentDetail } from "@/lib/movements/payments/get";
import { nameLinkMethods, offeredMethods } from "@/lib/movements/payments/link-methods";
import { neverArrived, payerAccount, refundable } from "@/lib/movements/payments/rules";
import type { Context } from "@/lib/platform/access/context";
import { FundsNote } from "./status";

export function paymentFacts(ctx: Context, { payment, customer, noRefund }: PaymentDetail): FactList {
  const paid = payment.status === "succeeded";
  const byFile = payment.method === "debicheck";
  const offered = paid ? null : offeredMethods(payment);
  return {
    Description: payment.description,
    Customer: customer && <RecordLink id={customer.id}>{customer.name}</RecordLink>,
    "Asked for": payment.askedAmount !== null && <Money amount={payment.askedAmount} />,
    Held: payment.heldAmount !== null && <Money amount={payment.heldAmount} />,
    "Being captured": payment.closing === "capture" && <Money amount={payment.captureAmount ?? payment.amount} />,
    "Hold lapses": payment.status === "authorized" && payment.holdLapsesAt && (
      <Time at={payment.holdLapsesAt} zone={ctx.timeZone} />
    ),
    Funds: paid && <FundsNote payment={payment} />,
    Refunded: payment.refunded > 0 && <Money amount={payment.refunded} />,
    "Being refunded": payment.refunding > 0 && <Money amount={payment.refunding} />,
    "Left to refund": paid && !noRefund && <Money amount={refundable(payment)} />,
    Refunds: noRefund,
    Method: payment.accountId ? (
      <RecordLink id={payment.accountId}>{paymentRail(payment.method).label}</RecordLink>
    ) : (
      paymentRail(payment.method).label
    ),
    "Ways to pay": offered && (nameLinkMethods(offered) || "None"),
    "Stitch's name for it": payment.method === "other" && payment.payerKind,
    "Paid from": payerAccount(payment),
    Card: payment.cardName,
    Mandate: payment.mandateId && <RecordLink id={payment.mandateId}>View mandate</RecordLink>,
    Subscription: payment.subscriptionId && <RecordLink id={payment.subscriptionId}>View subscription</RecordLink>,
    For: describePeriod(payment),
    "Collection day": payment.dueOn && payment.dueOn !== payment.period && formatLongDay(payment.dueOn),
    "Next attempt": payment.status === "failed" && payment.retryAt && <Time at={payment.retryAt} zone={ctx.timeZone} />,
    Run: payment.runId && <RecordLink id={payment.runId}>View run</RecordLink>,
    "Status from": byFile && "Stitch's reply and output files. It cannot be checked in between.",
    Settlement: payment.settlementId && <RecordLink id={payment.settlementId}>View settlement</RecordLink>,
    "On their statement":
      ["link", "choice", "linked_account", "capitec", "debicheck"].includes(payment.method) && payment.payerReference,
    [neverArrived(payment) ? "Completed" : "Paid"]: paid && <Time at={payment.statusAt} zone={ctx.timeZone} />,
    ...shopFacts(payment),
  };
}
