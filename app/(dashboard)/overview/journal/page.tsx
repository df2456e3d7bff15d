import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { Callout } from "@/components/base/ui/callout";
import { PageHeader } from "@/components/base/ui/page-header";
import { Section } from "@/components/base/ui/section";
import { AccountsDialog } from "@/components/books/exports/accounts-dialog";
import { ExportDialog } from "@/components/books/exports/export-dialog";
import { JournalForm } from "@/components/books/exports/journal-form";
import { JournalTotals } from "@/components/books/exports/journal-totals";
import { PastExports } from "@/components/books/exports/past-exports";
import { XeroDialog } from "@/components/books/exports/xero-dialog";
import { Pager } from "@/components/platform/table/pager";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { latestExports, listExports } from "@/lib/books/exports/journal/list";
import { JOURNAL_PATH } from "@/lib/books/exports/journal/rules";
import { getJournalSettings } from "@/lib/books/exports/journal/settings";
import { summarizeJournal } from "@/lib/books/exports/journal/summary";
import { can } from "@/lib/platform/access/context";
import {
  createExportAction,
  forgetExportAction,
  reviewExportAction,
  setJournalAccountsAction,
  setXeroSettingsAction,
} from "../actions";

export const metadata: Metadata = { title: "Journal" };

export default async function JournalPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const today = dayOf(now(), ctx.timeZone);
  const { from = `${today.slice(0, 8)}01`, to = today, by = "movement", after, before } = await readQuery(props);
  const query = { from, to, by };
  const [settings, latest, past, totals] = await Promise.all([
    load(getJournalSettings(ctx)),
    load(latestExports(ctx)),
    loadList(listExports(ctx, { after, before, limit: 5 })),
    loadList(summarizeJournal(ctx, query)),
  ]);
  const writes = can(ctx, "reconciliation.write");
  return (
    <>
      <PageHeader
        title="Journal"
        back={{ href: "/reports", label: "Reports" }}
        text="The ledger's postings, as files for your accountant."
      >
        {writes && (
          <>
            <AccountsDialog accounts={settings.accounts} save={setJournalAccountsAction} />
            <XeroDialog settings={settings} save={setXeroSettingsAction} />
            <ExportDialog
              review={reviewExportAction}
              create={createExportAction}
              saveXero={setXeroSettingsAction}
              settings={settings}
              latest={latest}
            />
          </>
        )}
      </PageHeader>
      <div className="grid max-w-3xl grid-cols-1 gap-8">
        <Section title="Past exports">
          {past.ok ? (
            <>
              <PastExports
                exports={past.value.rows}
                latest={latest}
                zone={ctx.timeZone}
                forget={writes ? forgetExportAction : undefined}
              />
              <Pager path={JOURNAL_PATH} query={query} page={past.value} />
            </>
          ) : (
            <Callout tone="bad">{past.message}</Callout>
          )}
        </Section>
        <Section title="All of a period">
          <div className="grid grid-cols-1 gap-5">
            <p className="text-soft">Every entry of these days, exported or not. These downloads are not remembered.</p>
            <JournalForm query={query} errors={totals.ok ? {} : totals.fields} />
            {totals.ok && <JournalTotals query={query} totals={totals.value} accounts={settings.accounts} />}
          </div>
        </Section>
      </div>
    </>
  );
}
