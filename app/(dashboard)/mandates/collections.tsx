import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ButtonLink, TextLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { CollectDialog } from "@/components/billing/collections/collect-dialog";
import { collectionColumns } from "@/components/billing/collections/columns";
import { INVOICE_COLUMNS } from "@/components/billing/invoices/columns";
import { RunNotice } from "@/components/billing/runs/run-notice";
import { DataTable } from "@/components/platform/table/data-table";
import { RelatedList } from "@/components/platform/table/related-list";
import { formatMoney } from "@/lib/base/money/format";
import { pathOf } from "@/lib/base/paths";
import { getOutlook } from "@/lib/billing/collections/get";
import { openPeriods } from "@/lib/billing/collections/open-periods";
import { whyClosed } from "@/lib/billing/collections/rules";
import { listInvoices } from "@/lib/billing/invoices/list";
import { listPayments } from "@/lib/movements/payments/list";
import { payable } from "@/lib/parties/debts/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { createCollectionAction, reviewCollectionAction } from "./collection-actions";

interface Props {
  ctx: Context;
  mandate: Parameters<typeof openPeriods>[1];
}

/** A mandate's collections and invoices, and the way to collect. */
export async function MandateCollections({ ctx, mandate }: Props): Promise<ReactNode> {
  const [page, periods, outlook, invoiced, open] = await Promise.all([
    listPayments(ctx, { mandate: mandate.id, limit: 10 }),
    openPeriods(ctx, mandate),
    getOutlook(ctx, mandate),
    listInvoices(ctx, { mandate: mandate.id, limit: 10 }),
    listInvoices(ctx, { customer: mandate.customerId, status: "open", limit: 100 }),
  ]);
  const { id, terms } = mandate;
  const collectable = whyClosed(mandate) === null && (periods.length > 0 || terms.schedule === null);
  const unpaid = open.rows.filter((invoice) => invoice.mandateId === id && payable(invoice) > 0);
  const others = open.rows.flatMap((invoice) =>
    payable(invoice) > 0 ? { id: invoice.id, reference: invoice.reference, amount: payable(invoice) } : [],
  );
  return (
    <>
      {unpaid[0] && (
        <Callout
          tone="warn"
          title={`${formatMoney(unpaid.reduce((sum, invoice) => sum + payable(invoice), 0))} is unpaid`}
          action={
            <ButtonLink href={unpaid.length > 1 ? `/invoices?mandate=${id}&status=open` : pathOf(unpaid[0].id)}>
              {unpaid.length > 1 ? "View invoices" : "Open invoice"}
            </ButtonLink>
          }
        >
          {unpaid.length > 1
            ? `${unpaid.length} of this mandate's invoices are open.`
            : `Invoice ${unpaid[0].reference} is open.`}
        </Callout>
      )}
      <Section
        title="Collections"
        aside={
          <div className="flex items-center gap-4">
            {page.nextCursor && <TextLink href={`/transactions?mandate=${id}`}>View all</TextLink>}
            {can(ctx, "collections.write") && (
              <CollectDialog
                mandate={{ id, terms, collectable }}
                periods={periods}
                invoices={others}
                review={reviewCollectionAction}
                create={createCollectionAction}
              />
            )}
          </div>
        }
      >
        <div className="grid grid-cols-1 gap-3">
          <RunNotice payments={page.rows} />
          {page.rows.length > 0 && <DataTable rows={page.rows} columns={collectionColumns(ctx, invoiced.rows)} />}
          <p className="text-soft empty:hidden">
            {page.rows.length === 0 && "Nothing has been collected yet. "}
            {outlook}
          </p>
        </div>
      </Section>
      <RelatedList
        title="Invoices"
        all={`/invoices?mandate=${id}`}
        page={invoiced}
        columns={INVOICE_COLUMNS}
        without={["Customer"]}
      />
    </>
  );
}
