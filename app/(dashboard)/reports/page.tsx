import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ButtonLink, Link } from "@/components/base/ui/link";
import { PageHeader } from "@/components/base/ui/page-header";
import { Section } from "@/components/base/ui/section";
import { Tabs } from "@/components/base/ui/tabs";
import { Balances } from "@/components/books/reports/balances";
import { Fees } from "@/components/books/reports/fees";
import { PeriodForm } from "@/components/books/reports/period";
import { TrialBalance } from "@/components/books/reports/trial-balance";
import { Vat } from "@/components/books/reports/vat";
import { ExportMenu } from "@/components/platform/exports/export-menu";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { JOURNAL_PATH } from "@/lib/books/exports/journal/rules";
import { postingsAddress } from "@/lib/books/postings/rules";
import { getReport } from "@/lib/books/reports/get";
import { presets } from "@/lib/books/reports/periods";
import type { Report } from "@/lib/books/reports/types";
import {
  REPORT_TITLES,
  REPORTS_PATH,
  type ReportName,
  reportFileAddress,
  reportsAddress,
} from "@/lib/books/reports/words";
import type { Context } from "@/lib/platform/access/context";
import { FloatProof } from "../reconciliation/float/proof";

export const metadata: Metadata = { title: "Reports" };

export default async function ReportsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const report = await loadList(getReport(ctx, query));
  const { from, to } = report.ok ? report.value.span : query;
  const tabs = Object.entries(presets(dayOf(now(), ctx.timeZone))).map(([label, span]) => ({
    label,
    href: reportsAddress(span),
    current: span.from === from && span.to === to,
  }));
  return (
    <>
      <PageHeader title="Reports" text="Choose an amount to see the postings that add up to it.">
        <ButtonLink href={postingsAddress(report.ok ? report.value.span : {})}>Postings</ButtonLink>
        <ButtonLink href={JOURNAL_PATH}>To the accountant</ButtonLink>
      </PageHeader>
      <div className="grid grid-cols-1 gap-8">
        <div className="grid grid-cols-1 gap-4">
          <Tabs label="Period" tabs={tabs} />
          <PeriodForm path={REPORTS_PATH} from={from} to={to} errors={report.ok ? {} : report.fields} />
        </div>
        {report.ok && <Reports ctx={ctx} report={report.value} />}
      </div>
    </>
  );
}

function Reports({ ctx, report }: { ctx: Context; report: Report }): ReactNode {
  const { span, vat } = report;
  const note = `${formatLongDay(span.from)} to ${formatLongDay(span.to)}.`;
  const section = (name: ReportName, content: ReactNode) => (
    <Section
      title={REPORT_TITLES[name]}
      aside={<ExportMenu label="Export" note={note} addressOf={(format) => reportFileAddress(name, format, span)} />}
    >
      {content}
    </Section>
  );
  return (
    <>
      {section(
        "balances",
        <div className="grid grid-cols-1 gap-6">
          <Balances report={report} />
          <FloatProof ctx={ctx} day={span.to} />
        </div>,
      )}
      {section("trial-balance", <TrialBalance report={report} />)}
      <div className="grid grid-cols-1 gap-8 xl:grid-cols-2">
        {section("fees", <Fees report={report} />)}
        {vat ? (
          section("vat", <Vat vat={vat} />)
        ) : (
          <Section title={REPORT_TITLES.vat}>
            <p className="text-soft">
              This organization is not registered for VAT, so none is shown. If it is, an admin can say so under{" "}
              <Link href="/settings/organization" className="link underline">
                Settings
              </Link>
              .
            </p>
          </Section>
        )}
      </div>
    </>
  );
}
