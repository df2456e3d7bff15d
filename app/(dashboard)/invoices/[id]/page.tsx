import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { Collect } from "@/app/(dashboard)/allocations/collect";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { Outreach } from "@/app/(dashboard)/settings/messages/outreach";
import { CopyText } from "@/components/base/ui/copy";
import { RecordLink } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { PdfLink } from "@/components/billing/documents/pdf-link";
import { Attempts, CreditNotes } from "@/components/billing/invoices/history";
import { InvoiceLines } from "@/components/billing/invoices/lines";
import { InvoiceBadges } from "@/components/billing/invoices/status";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { LinkCard } from "@/components/platform/detail/link-card";
import { shopFacts } from "@/components/platform/shop/facts";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { listOriginals } from "@/lib/billing/documents/particulars";
import { getInvoice, invoiceUrl } from "@/lib/billing/invoices/get";
import { describeDebt, ORIGIN_LABELS } from "@/lib/billing/invoices/words";
import { Reductions } from "./reductions";
import { TaxNotice } from "./tax-notice";

export const metadata: Metadata = { title: "Invoice" };

const unlessNone = (amount: number) => amount > 0 && <Money amount={amount} />;

export default async function InvoicePage(props: IdProps): Promise<ReactNode> {
  const [ctx, { invoice, attempts, creditNotes, activity }] = await loadRecord(getInvoice, props);
  const { id, lines, mandateId } = invoice;
  const taxed = invoice.vatNumber !== null;
  const url = invoiceUrl(invoice);
  const originals = await listOriginals(ctx, invoice, creditNotes);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/invoices", label: "Invoices" }}
      title={formatMoney(invoice.amount)}
      badges={<InvoiceBadges invoice={invoice} />}
      text={`${invoice.reference}, to ${invoice.customerName}. ${describeDebt(invoice)}`}
      activity={activity}
      notices={
        <>
          {invoice.awaiting && <ApprovalNotice ctx={ctx} subjectId={id} />}
          <TaxNotice ctx={ctx} invoice={invoice} />
        </>
      }
      actions={
        <>
          <PdfLink id={id} originals={originals} />
          <Reductions ctx={ctx} invoice={invoice} />
          <Collect ctx={ctx} invoice={invoice} />
        </>
      }
      facts={{
        Customer: <RecordLink id={invoice.customerId}>{invoice.customerName}</RecordLink>,
        Number: <CopyText text={invoice.reference} />,
        Description: invoice.description,
        Issued: dayWithYear(invoice.issuedOn),
        Due: dayWithYear(invoice.dueOn),
        "VAT in it": taxed && <Money amount={invoice.vat} />,
        "Paid before its import": unlessNone(invoice.paidBefore),
        Paid: unlessNone(invoice.paid),
        Credited: unlessNone(invoice.credited),
        "Written off": unlessNone(invoice.writtenOff),
        Outstanding: <Money amount={invoice.outstanding} />,
        Origin: mandateId ? <RecordLink id={mandateId}>Mandate</RecordLink> : ORIGIN_LABELS[invoice.origin],
        ...shopFacts(invoice),
        "Invoice ID": <CopyText text={id} />,
      }}
    >
      <Outreach ctx={ctx} subject={invoice} kinds={invoice.status === "open" ? ["invoice", "reminder"] : ["invoice"]} />
      {lines.length > 0 && (
        <Section title="Lines">
          <InvoiceLines lines={lines} taxed={taxed} />
        </Section>
      )}
      <Attempts ctx={ctx} attempts={attempts} />
      <CreditNotes ctx={ctx} notes={creditNotes} originals={originals} />
      {url && invoice.status !== "void" && (
        <LinkCard title="Customer's link" label="Invoice link" url={url} zone={ctx.timeZone} />
      )}
    </DetailPage>
  );
}
