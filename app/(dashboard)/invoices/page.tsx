import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadResource, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { SendableList } from "@/app/(dashboard)/settings/messages/outreach";
import { Options, SelectField, TextField } from "@/components/base/form/fields";
import { ButtonLink } from "@/components/base/ui/link";
import { PageHeader } from "@/components/base/ui/page-header";
import { AgeingTotals } from "@/components/billing/invoices/ageing";
import { INVOICE_COLUMNS } from "@/components/billing/invoices/columns";
import { ListView } from "@/components/platform/table/list-view";
import { Chooser } from "@/components/platform/table/selection";
import { getAgeing } from "@/lib/billing/invoices/ageing";
import { invoiceResource } from "@/lib/billing/invoices/resource";
import { INVOICE_LABELS, ORIGIN_LABELS } from "@/lib/billing/invoices/words";
import { can } from "@/lib/platform/access/context";
import { ImportButton } from "../customers/imports/import-button";
import { NewInvoice } from "./new-invoice";

export const metadata: Metadata = { title: "Invoices" };

const { open, ...ended } = INVOICE_LABELS;

export default async function InvoicesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const [ageing, list] = await Promise.all([load(getAgeing(ctx)), loadResource(invoiceResource, props)]);
  const { view, dueFrom, dueTo, origin } = list.query;
  const header = view
    ? {
        title: "Unpaid debits",
        back: { href: "/invoices", label: "Invoices" },
        text: "Periods of mandates that are still owed, with no debit under way.",
      }
    : { title: "Invoices" };
  return (
    <>
      <PageHeader {...header}>
        {!view && (
          <>
            <ButtonLink href="/invoices/ageing">Ageing by customer</ButtonLink>
            <ButtonLink href="/invoices?view=unpaid-debits">Unpaid debits</ButtonLink>
            <ImportButton ctx={ctx} kind="invoices" />
            <NewInvoice ctx={ctx} />
          </>
        )}
      </PageHeader>
      {!view && (ageing.total > 0 || ageing.credit !== 0) && <AgeingTotals ageing={ageing} />}
      <SendableList ctx={ctx} rows={list.result.ok ? list.result.value.rows : []} query={list.query}>
        <ListView
          {...list}
          chooser={can(ctx, "messages.send") ? ({ id, reference }) => <Chooser id={id} label={reference} /> : undefined}
          columns={INVOICE_COLUMNS}
          tabs={view ? undefined : { "": "All", open, overdue: "Overdue", ...ended }}
          search="Search by number, customer or amount"
          amounts
          filters={
            <>
              <TextField name="dueFrom" label="Due from" type="date" defaultValue={dueFrom} />
              <TextField name="dueTo" label="Due to" type="date" defaultValue={dueTo} />
              <div className="col-span-2">
                <SelectField name="origin" label="Origin" defaultValue={origin}>
                  <Options labels={{ "": "Any", ...ORIGIN_LABELS }} />
                </SelectField>
              </div>
            </>
          }
          empty={
            view
              ? { title: "No unpaid debits", text: "A debit that fails or is returned appears here until it is paid." }
              : {
                  title: "No invoices yet",
                  text: "Choose New invoice, or import a file. Each period of a mandate becomes one too.",
                }
          }
        />
      </SendableList>
    </>
  );
}
