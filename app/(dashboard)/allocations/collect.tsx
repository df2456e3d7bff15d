import type { ReactNode } from "react";
import { createCardChargeAction, reviewCardChargeAction } from "@/app/(dashboard)/customers/cards/actions";
import { createChargeAction, reviewChargeAction } from "@/app/(dashboard)/linked-accounts/actions";
import { NewPaymentLink } from "@/app/(dashboard)/transactions/new-payment-link";
import { RecordPaymentDialog } from "@/components/books/allocations/record-dialog";
import { CardChargeDialog } from "@/components/movements/rails/cards/charge-dialog";
import { ChargeDialog } from "@/components/parties/linked-accounts/charge-dialog";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import type { InvoiceRow } from "@/lib/billing/invoices/list";
import { collecting } from "@/lib/movements/payments/renewal";
import { listCards } from "@/lib/movements/rails/cards/list";
import { listAccounts } from "@/lib/parties/linked-accounts/list";
import { type Context, can } from "@/lib/platform/access/context";
import { enterEftAction, recordPaymentAction } from "./actions";

/** The ways to get an invoice paid, for its page. Of the customer's cards and accounts it offers the newest. */
export async function Collect({ ctx, invoice }: { ctx: Context; invoice: InvoiceRow }): Promise<ReactNode> {
  const { customerId } = invoice;
  const unpaid = invoice.outstanding + invoice.writtenOff;
  const due = collecting(invoice);
  const [cards, accounts] = await Promise.all([
    due && can(ctx, "cards.charge") ? listCards(ctx, customerId) : [],
    due && can(ctx, "accounts.manage") ? listAccounts(ctx, { customer: customerId, status: "active", limit: 1 }) : null,
  ]);
  const card = cards.find(
    ({ status, usage, expiry }) => status === "active" && usage === "merchant" && expiry !== "expired",
  );
  const account = accounts?.rows[0];
  return (
    <>
      {unpaid > 0 && can(ctx, "invoices.write") && (
        <RecordPaymentDialog
          invoiceId={invoice.id}
          unpaid={unpaid}
          today={dayOf(now(), ctx.timeZone)}
          record={recordPaymentAction}
          enter={enterEftAction}
        />
      )}
      {card && (
        <CardChargeDialog
          card={card}
          customerId={customerId}
          invoice={due}
          capture="now"
          review={reviewCardChargeAction}
          charge={createCardChargeAction}
        />
      )}
      {account && (
        <ChargeDialog
          accountId={account.id}
          customerId={customerId}
          invoice={due}
          ready
          review={reviewChargeAction}
          create={createChargeAction}
        />
      )}
      {due && <NewPaymentLink ctx={ctx} invoice={due} />}
    </>
  );
}
