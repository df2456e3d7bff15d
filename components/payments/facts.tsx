import type { FactList } from "@/components/ui/facts";
import { RecordLink } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Time } from "@/components/ui/time";
import type { Customer } from "@/db/schema/customers";
import type { Payment } from "@/db/schema/payments";
import type { Context } from "@/lib/access/context";
import { METHOD_LABELS, payerAccount, refundable } from "@/lib/payments/rules";
import { FundsNote } from "./status";

export function paymentFacts(ctx: Context, payment: Payment, customer: Customer | null): FactList {
  const paid = payment.status === "succeeded";
  return {
    Description: payment.description,
    Customer: customer && <RecordLink id={customer.id}>{customer.name}</RecordLink>,
    Funds: paid && <FundsNote payment={payment} />,
    Refunded: payment.refunded > 0 && <Money amount={payment.refunded} />,
    "Being refunded": payment.refunding > 0 && <Money amount={payment.refunding} />,
    "Left to refund": paid && <Money amount={refundable(payment)} />,
    Method: payment.accountId ? (
      <RecordLink id={payment.accountId}>{METHOD_LABELS[payment.method]}</RecordLink>
    ) : (
      METHOD_LABELS[payment.method]
    ),
    "Paid from": payerAccount(payment),
    Settlement: payment.settlementId && <RecordLink id={payment.settlementId}>View settlement</RecordLink>,
    "On their statement": payment.payerReference,
    Paid: paid && <Time at={payment.statusAt} zone={ctx.timeZone} />,
  };
}
