import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { SavedCards } from "@/app/(dashboard)/customers/cards/saved-cards";
import { createLinkAction } from "@/app/(dashboard)/linked-accounts/actions";
import { createMandateAction, reviewMandateAction } from "@/app/(dashboard)/mandates/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { accountColumns } from "@/components/accounts/columns";
import { LinkDialog } from "@/components/accounts/link-dialog";
import { CustomerDialog } from "@/components/customers/customer-dialog";
import { DetailPage } from "@/components/detail/detail-page";
import { mandateColumns } from "@/components/mandates/columns";
import { MandateDialog } from "@/components/mandates/mandate-dialog";
import { paymentColumns } from "@/components/payments/columns";
import { PaymentLinkDialog } from "@/components/payments/payment-link-dialog";
import { subscriptionColumns } from "@/components/subscriptions/columns";
import { RelatedList } from "@/components/table/related-list";
import { Callout } from "@/components/ui/callout";
import { CopyText } from "@/components/ui/copy";
import { Money } from "@/components/ui/money";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { listAccounts } from "@/lib/accounts/list";
import { linkOffers } from "@/lib/cards/fields";
import { getCustomer } from "@/lib/customers/get";
import { customerChoice } from "@/lib/customers/list";
import { listMandates } from "@/lib/mandates/list";
import { listPayments } from "@/lib/payments/list";
import { listSubscriptions } from "@/lib/subscriptions/list";
import { createPaymentAction } from "../../transactions/actions";
import { searchCustomersAction, updateCustomerAction } from "../actions";
import { CustomerExtras } from "./extras";
import { PersonalData } from "./personal-data";
import { SoftyCompClient } from "./softycomp-client";

export const metadata: Metadata = { title: "Customer" };

export default async function CustomerPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { customer, totals, activity } = await load(getCustomer(ctx, (await params).id));
  const { id, name, email, phone, erasedAt } = customer;
  const none = erasedAt ? "None." : "None yet.";
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/customers", label: "Customers" }}
      title={name}
      activity={{ ...activity, takesNotes: !erasedAt }}
      notices={
        erasedAt && (
          <Callout tone="info">
            This customer's personal data was erased. Their money records stay, and a payment can still be refunded.
          </Callout>
        )
      }
      actions={
        !erasedAt && (
          <>
            {can(ctx, "customers.write") && (
              <CustomerDialog save={updateCustomerAction} customer={{ id, name, email, phone }} />
            )}
            {can(ctx, "accounts.link") && (
              <LinkDialog
                create={createLinkAction}
                searchCustomers={searchCustomersAction}
                searchConnections={searchConnectionsAction}
                customer={customerChoice(customer)}
              />
            )}
            {can(ctx, "mandates.write") && (
              <MandateDialog
                review={reviewMandateAction}
                create={createMandateAction}
                searchCustomers={searchCustomersAction}
                searchConnections={searchConnectionsAction}
                mode={ctx.mode}
                customer={{ id, label: name }}
              />
            )}
            {can(ctx, "payments.write") && (
              <PaymentLinkDialog
                searchConnections={searchConnectionsAction}
                create={createPaymentAction}
                offers={await linkOffers(ctx)}
                searchCustomers={searchCustomersAction}
                customer={{ id, label: name }}
              />
            )}
          </>
        )
      }
      facts={{
        Email: email,
        Phone: phone,
        Paid: <Money amount={totals.paid} />,
        Refunded: <Money amount={totals.refunded} />,
        "Successful payments": totals.payments,
        Added: <Time at={customer.createdAt} zone={ctx.timeZone} />,
        Erased: erasedAt && <Time at={erasedAt} zone={ctx.timeZone} />,
        "Customer ID": <CopyText text={id} />,
      }}
    >
      <RelatedList
        title="Transactions"
        all={`/transactions?customer=${id}`}
        page={await listPayments(ctx, { customer: id, limit: 8 })}
        columns={paymentColumns(ctx)}
        without={["Customer", "Funds"]}
        empty={erasedAt ? none : "None yet. Create a payment link for this customer."}
      />
      {!erasedAt && <SavedCards ctx={ctx} customerId={id} />}
      <RelatedList
        title="Mandates"
        all={`/mandates?customer=${id}`}
        page={await listMandates(ctx, { customer: id, limit: 8 })}
        columns={mandateColumns(ctx)}
        without={["Customer", "Created"]}
        empty={none}
      />
      <RelatedList
        title="Subscriptions"
        all={`/subscriptions?customer=${id}`}
        page={await listSubscriptions(ctx, { customer: id, limit: 8 })}
        columns={subscriptionColumns(ctx)}
        without={["Customer", "Next collection"]}
        empty={none}
      />
      <RelatedList
        title="Linked accounts"
        all={`/linked-accounts?customer=${id}`}
        page={await listAccounts(ctx, { customer: id, limit: 8 })}
        columns={accountColumns(ctx)}
        without={["Customer", "Token expires"]}
        empty={none}
      />
      <CustomerExtras ctx={ctx} customer={customer} />
      {!erasedAt && <SoftyCompClient ctx={ctx} customer={customer} />}
      <PersonalData ctx={ctx} customer={customer} />
    </DetailPage>
  );
}
