import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { SavedCards } from "@/app/(dashboard)/customers/cards/saved-cards";
import { createLinkAction } from "@/app/(dashboard)/linked-accounts/actions";
import { createMandateAction, reviewMandateAction } from "@/app/(dashboard)/mandates/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { NewPaymentLink } from "@/app/(dashboard)/transactions/new-payment-link";
import { accountColumns } from "@/components/accounts/columns";
import { LinkDialog } from "@/components/accounts/link-dialog";
import { CustomerDialog } from "@/components/customers/customer-dialog";
import { StandingLine } from "@/components/customers/standing";
import { DetailPage } from "@/components/detail/detail-page";
import { mandateColumns } from "@/components/mandates/columns";
import { MandateDialog } from "@/components/mandates/mandate-dialog";
import { paymentColumns } from "@/components/payments/columns";
import { subscriptionColumns } from "@/components/subscriptions/columns";
import { RelatedList } from "@/components/table/related-list";
import { Callout } from "@/components/ui/callout";
import { CopyText } from "@/components/ui/copy";
import { Money } from "@/components/ui/money";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { listAccounts } from "@/lib/accounts/list";
import { getCustomer } from "@/lib/customers/get";
import { customerChoice } from "@/lib/customers/list";
import { getCustomerStanding } from "@/lib/customers/standing";
import type { Page } from "@/lib/lists/paginate";
import { listMandates } from "@/lib/mandates/list";
import { listPayments } from "@/lib/payments/list";
import { listSubscriptions } from "@/lib/subscriptions/list";
import { searchCustomersAction, updateCustomerAction } from "../actions";
import { CustomerExtras } from "./extras";
import { PersonalData } from "./personal-data";
import { SoftyCompClient } from "./softycomp-client";

export const metadata: Metadata = { title: "Customer" };

export default async function CustomerPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { customer, totals, activity } = await load(getCustomer(ctx, (await params).id));
  const { id, name, email, phone, erasedAt } = customer;
  const [standing, mandates] = await Promise.all([
    getCustomerStanding(ctx, id),
    listMandates(ctx, { customer: id, limit: 8 }),
  ]);
  const elsewhere = mandates.rows.some(({ kind, status }) => kind === "softycomp" && status !== "failed");
  const none = (how: string): string => (erasedAt ? "None." : `None yet. ${how}`);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/customers", label: "Customers" }}
      title={name}
      text={<StandingLine {...standing} zone={ctx.timeZone} elsewhere={elsewhere} />}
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
            <NewPaymentLink ctx={ctx} customer={{ id, label: name }} />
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
        page={unnamed(await listPayments(ctx, { customer: id, limit: 8 }))}
        columns={paymentColumns(ctx)}
        without={["Customer", "Funds"]}
        empty={none("New payment link asks them for one.")}
      />
      {!erasedAt && <SavedCards ctx={ctx} customerId={id} />}
      <RelatedList
        title="Mandates"
        all={`/mandates?customer=${id}`}
        page={unnamed(mandates)}
        columns={mandateColumns(ctx)}
        without={["Customer", "Created"]}
        empty={none("New mandate sets up a debit order or another regular charge.")}
      />
      <RelatedList
        title="Subscriptions"
        all={`/subscriptions?customer=${id}`}
        page={await listSubscriptions(ctx, { customer: id, limit: 8 })}
        columns={subscriptionColumns(ctx)}
        without={["Customer", "Next collection"]}
        empty={none("Subscribe them to a plan under Subscriptions.")}
      />
      <RelatedList
        title="Linked accounts"
        all={`/linked-accounts?customer=${id}`}
        page={unnamed(await listAccounts(ctx, { customer: id, limit: 8 }))}
        columns={accountColumns(ctx)}
        without={["Customer", "Token expires"]}
        empty={none("Link an account lets you charge their bank account.")}
      />
      <CustomerExtras ctx={ctx} customer={customer} />
      {!erasedAt && <SoftyCompClient ctx={ctx} customer={customer} />}
      <PersonalData ctx={ctx} customer={customer} />
    </DetailPage>
  );
}

/** On a phone, rows carry their customer's name, which on this page says nothing. */
function unnamed<Row>(page: Page<Row>): Page<Row> {
  return { ...page, rows: page.rows.map((row) => ({ ...row, customerName: "" })) };
}
