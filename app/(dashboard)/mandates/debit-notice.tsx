import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { ButtonLink, RecordLink } from "@/components/base/ui/link";
import { formatMoney } from "@/lib/base/money/format";
import { pathOf } from "@/lib/base/paths";
import { invoiceOfDebit } from "@/lib/billing/collections/get";
import { hasFailed, holdsPeriod, isInDoubt } from "@/lib/billing/collections/rules";
import { howSettled, nextAfter } from "@/lib/billing/collections/words";
import type { PaymentDetail } from "@/lib/movements/payments/get";
import { type Context, can } from "@/lib/platform/access/context";
import { confirmNotCollectedAction } from "./collection-actions";

/** How the invoice of a collection that took nothing stands now, and what to do about it. */
export async function DebitNotice({
  ctx,
  payment,
}: {
  ctx: Context;
  payment: PaymentDetail["payment"];
}): Promise<ReactNode> {
  const invoice = payment.mandateId && !holdsPeriod(payment) && (await invoiceOfDebit(ctx, payment));
  if (!invoice) return null;
  const named = <RecordLink id={invoice.id}>{invoice.reference}</RecordLink>;

  if (isInDoubt(payment)) {
    const release = can(ctx, "collections.write") && (
      <ConfirmButton
        action={confirmNotCollectedAction}
        id={payment.id}
        label="Mark as not collected"
        keep="Not yet"
        title="Has Stitch confirmed that it will not be collected?"
      >
        Its invoice can then be paid in another way. If Stitch collects this after all, the customer has paid twice.
      </ConfirmButton>
    );
    return (
      <Callout tone="info" action={release}>
        {invoice.status === "open" ? (
          <>While this is in doubt, nothing else collects invoice {named}.</>
        ) : (
          <>
            Invoice {named} was {howSettled(invoice)}. If this is collected too, it becomes the customer's credit.
          </>
        )}
      </Callout>
    );
  }
  if (invoice.status !== "open") {
    return (
      <Callout tone="good" title="Nothing is owed">
        Invoice {named} was {howSettled(invoice)}.
      </Callout>
    );
  }
  const advice = hasFailed(payment) && !payment.retryAt && nextAfter(payment);
  return (
    <Callout
      tone="warn"
      title={`${formatMoney(invoice.outstanding)} is still owed`}
      action={<ButtonLink href={pathOf(invoice.id)}>Open invoice</ButtonLink>}
    >
      Invoice {named} is unpaid. {invoice.reserved > 0 ? "Another payment for it is under way." : advice}
    </Callout>
  );
}
