import type { FactList } from "@/components/ui/facts";
import { RecordLink } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Time } from "@/components/ui/time";
import type { Customer } from "@/db/schema/customers";
import type { Payment } from "@/db/schema/payments";
import type { Context } from "@/lib/access/context";
import { describePeriod } from "@/lib/collections/words";
import { METHODS, whyNoRefund } from "@/lib/payments/methods";
import { followsFiles, payerAccount, refundable } from "@/lib/payments/rules";
import { formatLongDay } from "@/lib/schedules/describe";
import { FundsNote } from "./status";

export function paymentFacts(ctx: Context, payment: Payment, customer: Customer | null): FactList {
  const paid = payment.status === "succeeded";
  const byFile = followsFiles(payment);
  return {
    Description: payment.description,
    Customer: customer && <RecordLink id={customer.id}>{customer.name}</RecordLink>,
    Held: payment.heldAmount !== null && <Money amount={payment.heldAmount} />,
    "Being captured": payment.closing === "capture" && <Money amount={payment.captureAmount ?? payment.amount} />,
    "Hold lapses": payment.status === "authorized" && payment.holdLapsesAt && (
      <Time at={payment.holdLapsesAt} zone={ctx.timeZone} />
    ),
    Funds: paid && <FundsNote payment={payment} />,
    Refunded: payment.refunded > 0 && <Money amount={payment.refunded} />,
    "Being refunded": payment.refunding > 0 && <Money amount={payment.refunding} />,
    "Left to refund": paid && !whyNoRefund(payment) && <Money amount={refundable(payment)} />,
    Refunds: paid && whyNoRefund(payment),
    Method: payment.accountId ? (
      <RecordLink id={payment.accountId}>{METHODS[payment.method].label}</RecordLink>
    ) : (
      METHODS[payment.method].label
    ),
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
      ["link", "linked_account", "capitec", "debicheck"].includes(payment.method) && payment.payerReference,
    Paid: paid && <Time at={payment.statusAt} zone={ctx.timeZone} />,
  };
}
