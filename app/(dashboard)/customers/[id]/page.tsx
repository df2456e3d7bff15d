import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { CustomerCredit } from "@/app/(dashboard)/allocations/credit";
import { SavedCards } from "@/app/(dashboard)/customers/cards/saved-cards";
import { NewInvoice } from "@/app/(dashboard)/invoices/new-invoice";
import { createLinkAction } from "@/app/(dashboard)/linked-accounts/actions";
import { createMandateAction, reviewMandateAction } from "@/app/(dashboard)/mandates/actions";
import { Reminders } from "@/app/(dashboard)/settings/messages/outreach";
import { NewPaymentLink } from "@/app/(dashboard)/transactions/new-payment-link";
import { Callout } from "@/components/base/ui/callout";
import { CopyText } from "@/components/base/ui/copy";
import { RecordLink } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import { Time } from "@/components/base/ui/time";
import { StatementDialog } from "@/components/billing/documents/statement-dialog";
import { Owed } from "@/components/billing/invoices/ageing";
import { INVOICE_COLUMNS } from "@/components/billing/invoices/columns";
import { mandateColumns } from "@/components/billing/mandates/columns";
import { MandateDialog } from "@/components/billing/mandates/mandate-dialog";
import { subscriptionColumns } from "@/components/billing/subscriptions/columns";
import { paymentColumns } from "@/components/movements/payments/columns";
import { CustomerDialog } from "@/components/parties/customers/customer-dialog";
import { customerFacts } from "@/components/parties/customers/facts";
import { MergeDialog } from "@/components/parties/customers/merge-dialog";
import { StandingLine } from "@/components/parties/customers/standing";
import { accountColumns } from "@/components/parties/linked-accounts/columns";
import { LinkDialog } from "@/components/parties/linked-accounts/link-dialog";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { RelatedList } from "@/components/platform/table/related-list";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { pathOf } from "@/lib/base/paths";
import { getAgeing } from "@/lib/billing/invoices/ageing";
import { listInvoices } from "@/lib/billing/invoices/list";
import { listMandates } from "@/lib/billing/mandates/list";
import { listSubscriptions } from "@/lib/billing/subscriptions/list";
import { listPayments } from "@/lib/movements/payments/list";
import { getCustomer } from "@/lib/parties/customers/get";
import { customerChoice } from "@/lib/parties/customers/list";
import { getCustomerStanding } from "@/lib/parties/customers/standing";
import { findTwin } from "@/lib/parties/customers/twin";
import { listAccounts } from "@/lib/parties/linked-accounts/list";
import { can } from "@/lib/platform/access/context";
import type { Page } from "@/lib/platform/lists/paginate";
import { mergeCustomersAction, reviewMergeAction, updateCustomerAction } from "../actions";
import { CustomerExtras } from "./extras";
import { OwnPage } from "./own-page";
import { PersonalData } from "./personal-data";
import { SoftyCompClient } from "./softycomp-client";

export const metadata: Metadata = { title: "Customer" };

export default async function CustomerPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { customer, totals, activity }] = await loadRecord(getCustomer, props);
  const { id, name, email, erasedAt } = customer;
  if (id !== (await props.params).id) redirect(pathOf(id));
  const [ageing, invoices, standing, mandates, twin] = await Promise.all([
    getAgeing(ctx, id),
    listInvoices(ctx, { customer: id, limit: 8 }),
    getCustomerStanding(ctx, id),
    listMandates(ctx, { customer: id, limit: 8 }),
    erasedAt ? null : findTwin(ctx, customer),
  ]);
  const merge = can(ctx, "customers.write") && (
    <MergeDialog id={id} twin={twin ?? undefined} review={reviewMergeAction} create={mergeCustomersAction} />
  );
  const elsewhere = mandates.rows.some(({ kind, status }) => kind === "softycomp" && status !== "failed");
  const none = (how: string): string => (erasedAt ? "None." : `None yet. ${how}`);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/customers", label: "Customers" }}
      title={name}
      text={
        <>
          <Owed ageing={ageing} />
          <StandingLine {...standing} zone={ctx.timeZone} elsewhere={elsewhere} />
        </>
      }
      activity={{ ...activity, takesNotes: !erasedAt }}
      notices={
        erasedAt ? (
          <Callout tone="info">
            This customer's personal data was erased. Their money records stay, and a payment can still be refunded.
          </Callout>
        ) : (
          twin && (
            <Callout tone="warn" title="This may be a duplicate" action={merge}>
              <RecordLink id={twin.id}>Another customer</RecordLink> has the same name{email && " and email address"}.
            </Callout>
          )
        )
      }
      actions={
        !erasedAt && (
          <>
            {can(ctx, "customers.write") && <CustomerDialog save={updateCustomerAction} customer={customer} />}
            {!twin && merge}
            {can(ctx, "accounts.link") && <LinkDialog create={createLinkAction} customer={customerChoice(customer)} />}
            {can(ctx, "mandates.write") && (
              <MandateDialog
                review={reviewMandateAction}
                create={createMandateAction}
                mode={ctx.mode}
                customer={{ id, label: name }}
              />
            )}
            {invoices.rows.length > 0 && <StatementDialog customerId={id} today={dayOf(now(), ctx.timeZone)} />}
            <NewInvoice ctx={ctx} customer={{ id, label: name }} />
            <NewPaymentLink ctx={ctx} customer={{ id, label: name }} />
          </>
        )
      }
      facts={{
        ...customerFacts(customer),
        Reminders: !erasedAt && <Reminders ctx={ctx} customer={customer} />,
        Paid: <Money amount={totals.paid} />,
        Refunded: <Money amount={totals.refunded} />,
        "Successful payments": totals.payments,
        Added: <Time at={customer.createdAt} zone={ctx.timeZone} />,
        Erased: erasedAt && <Time at={erasedAt} zone={ctx.timeZone} />,
        "Customer ID": <CopyText text={id} />,
      }}
    >
      <CustomerCredit ctx={ctx} customerId={id} />
      <RelatedList
        title="Invoices"
        all={`/invoices?customer=${id}`}
        page={unnamed(invoices)}
        columns={INVOICE_COLUMNS}
        without={["Customer"]}
        empty={none("New invoice records what they owe.")}
      />
      {!erasedAt && <OwnPage ctx={ctx} customerId={id} />}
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
