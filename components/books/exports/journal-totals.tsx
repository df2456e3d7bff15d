import type { ReactNode } from "react";
import { Empty } from "@/components/base/ui/empty";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { JournalAccounts } from "@/lib/base/types/exports";
import type { AccountTotal } from "@/lib/books/exports/journal/summary";
import { exportAddress } from "@/lib/platform/exports/addresses";
import { AccountTotals } from "./account-totals";
import { DownloadLink } from "./downloads";

interface Props {
  query: { from: string; to: string; by: string };
  totals: AccountTotal[];
  accounts: JournalAccounts;
}

export function JournalTotals({ query, totals, accounts }: Props): ReactNode {
  if (totals.length === 0) return <Empty title="No money moved on these days" text="Choose other days." />;
  return (
    <div>
      <h3 className="font-semibold">
        {formatLongDay(query.from)} to {formatLongDay(query.to)}
      </h3>
      <AccountTotals totals={totals} accounts={accounts} />
      <div className="mt-4 flex flex-wrap gap-2">
        <DownloadLink href={exportAddress("/journal", "xlsx", query)}>Download for Excel</DownloadLink>
        <DownloadLink href={exportAddress("/journal", "csv", query)}>Download CSV</DownloadLink>
        <DownloadLink href={`/api/exports/journal.hledger?${new URLSearchParams(query)}`}>
          Download for hledger
        </DownloadLink>
      </div>
    </div>
  );
}
