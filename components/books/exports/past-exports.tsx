import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Empty } from "@/components/base/ui/empty";
import { Time } from "@/components/base/ui/time";
import type { JournalExport } from "@/db/schema/journal";
import { formatCount } from "@/lib/base/counts";
import type { Action } from "@/lib/base/result";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { countFiles, DESTINATIONS } from "@/lib/books/exports/journal/destinations";
import type { LatestExport } from "@/lib/books/exports/journal/list";
import { Downloads } from "./downloads";

interface Props {
  exports: JournalExport[];
  latest: LatestExport[];
  zone: string;
  forget?: Action<void, string>;
}

export function PastExports({ exports, latest, zone, forget }: Props): ReactNode {
  if (exports.length === 0) {
    const text = "Choose New export for Xero, QuickBooks, Sage, hledger or Excel. Each later one has only what is new.";
    return <Empty title="Nothing has been exported" text={text} />;
  }
  return (
    <ul className="divide-y border-y">
      {exports.map(({ id, destination, number, detail, firstDay, lastDay, entries, hasVat, createdAt }) => {
        const name = `${DESTINATIONS[destination].label}, export ${number}`;
        const files = countFiles({ destination, entries, hasVat });
        return (
          <li key={id} className="flex flex-wrap items-center gap-2 py-3">
            <div className="min-w-0 flex-1 basis-72">
              <p className="font-medium">{name}</p>
              <p className="text-soft">
                {formatLongDay(firstDay)} to {formatLongDay(lastDay)}
              </p>
              <p className="text-soft">
                {formatCount(entries)} {entries === 1 ? "entry" : "entries"} by {detail}
                {files > 1 && `, in ${formatCount(files)} files`}. Made <Time at={createdAt} zone={zone} />
              </p>
            </div>
            {forget && latest.some((each) => each.id === id) && (
              <ConfirmButton action={forget} id={id} label="Forget" keep="Keep it" title="Forget this export?">
                The postings of {name} will be in the next export again. If you have imported its file, first delete
                those entries from your books, or they will be there twice.
              </ConfirmButton>
            )}
            <Downloads id={id} destination={destination} />
          </li>
        );
      })}
    </ul>
  );
}
