import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { Facts } from "@/components/base/ui/facts";
import { formatCount } from "@/lib/base/counts";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { JournalSettings } from "@/lib/base/types/exports";
import { countFiles, DESTINATIONS } from "@/lib/books/exports/journal/destinations";
import type { ExportReview } from "@/lib/books/exports/journal/review";
import { xeroCode } from "@/lib/books/exports/journal/xero-rules";
import { AccountTotals } from "./account-totals";

export function ExportSummary({ review, settings }: { review: ExportReview; settings: JournalSettings }): ReactNode {
  const { destination, startDay, firstDay, lastDay, entries, totals } = review;
  const files = countFiles(review);
  const accounts = { ...settings.accounts };
  if (destination === "xero") {
    for (const { account } of totals) accounts[account] = { ...accounts[account], code: xeroCode(settings, account) };
  }
  return (
    <>
      {firstDay < startDay && (
        <Callout tone="warn">
          This includes news that came late, of days before {formatLongDay(startDay)}. If your books have it already, go
          back and enter a first day.
        </Callout>
      )}
      <Facts
        facts={{
          For: DESTINATIONS[destination].label,
          Days: `${formatLongDay(firstDay)} to ${formatLongDay(lastDay)}`,
          Entries: formatCount(entries),
          Files: files > 1 && `${formatCount(files)}, in one zip`,
        }}
      />
      <AccountTotals totals={totals} accounts={accounts} />
    </>
  );
}
