import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { reopenMonthAction } from "@/app/(dashboard)/reconciliation/month/actions";
import { Badge } from "@/components/base/ui/badge";
import { Callout } from "@/components/base/ui/callout";
import { PageHeader } from "@/components/base/ui/page-header";
import { Section } from "@/components/base/ui/section";
import { ReopenDialog } from "@/components/books/closing/dialogs";
import { MovedFacts } from "@/components/books/closing/moved";
import { FloatReading } from "@/components/books/float/reading";
import { MonthChecks } from "@/components/books/reconciliation/month-checks";
import { Balances } from "@/components/books/reports/balances";
import { Fees } from "@/components/books/reports/fees";
import { TrialBalance } from "@/components/books/reports/trial-balance";
import { Vat } from "@/components/books/reports/vat";
import { Timeline } from "@/components/platform/detail/timeline";
import { ExportMenu } from "@/components/platform/exports/export-menu";
import { formatTime, nameMonth } from "@/lib/base/days";
import { getClosing } from "@/lib/books/closing/get";
import { monthAddress } from "@/lib/books/closing/rules";
import { REPORT_TITLES } from "@/lib/books/reports/words";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Closed month" };

const PAIR = "grid grid-cols-1 gap-8 xl:grid-cols-2";

export default async function ClosingPage(props: IdProps): Promise<ReactNode> {
  const [ctx, { closing, latest, activity }] = await loadRecord(getClosing, props);
  const { id, lastDay, createdAt, reopenedAt, report } = closing;
  const name = nameMonth(lastDay);
  return (
    <>
      <PageHeader
        title={name}
        back={{ href: monthAddress(lastDay), label: "Month end" }}
        badges={reopenedAt ? <Badge tone="warn">Reopened</Badge> : <Badge tone="good">Closed</Badge>}
        text={`The report as it was kept on ${formatTime(createdAt, ctx.timeZone, "numeric")}.`}
      >
        <ExportMenu
          label="Export"
          note="The whole report, as it was kept."
          addressOf={(format) => `/api/closings/${id}?format=${format}`}
        />
        {latest && can(ctx, "ledger.reopen") && <ReopenDialog name={name} id={id} submit={reopenMonthAction} />}
      </PageHeader>
      <div className="grid grid-cols-1 gap-8">
        {reopenedAt && (
          <Callout tone="warn">
            The month was reopened after this report was kept, so its postings may now add up to other figures.
          </Callout>
        )}
        <div className={PAIR}>
          <Section title={report.first ? "Checks, with the months before" : "Checks"}>
            <MonthChecks checks={report.checks.map(({ path: _, ...check }) => check)} />
          </Section>
          <div className="grid grid-cols-1 content-start gap-8">
            <Section title="Money moved">
              <MovedFacts moved={report.moved} />
            </Section>
            {report.floats.map((check) => (
              <Section key={check.connectionId} title={`The float at ${check.connectionName}`}>
                <FloatReading check={check} day={lastDay} zone={ctx.timeZone} />
              </Section>
            ))}
          </div>
        </div>
        <Section title={REPORT_TITLES.balances}>
          <Balances report={report} />
        </Section>
        <Section title={REPORT_TITLES["trial-balance"]}>
          <TrialBalance report={report} />
        </Section>
        <div className={PAIR}>
          <Section title={REPORT_TITLES.fees}>
            <Fees report={report} />
          </Section>
          {report.vat && (
            <Section title={REPORT_TITLES.vat}>
              <Vat vat={report.vat} />
            </Section>
          )}
        </div>
        <Timeline activity={activity} zone={ctx.timeZone} />
      </div>
    </>
  );
}
