"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { Money } from "@/components/base/ui/money";
import { useRead } from "@/components/shell/use-read";
import { counted, formatCount } from "@/lib/base/counts";
import { type ListTally, MOST_COUNTED } from "@/lib/base/types/lists";

function countOf({ count }: ListTally): string {
  if (count === "unknown") return "Too slow to count. Narrow the dates.";
  return count === "many" ? `More than ${formatCount(MOST_COUNTED)} results` : counted(count, "result");
}

/** What all pages of a list come to. Each render of the page gives a new `list`, and so has it read again. */
export function Tally({ list }: { list: { address: string } }): ReactNode {
  const { data, error, isFetching, refetch } = useRead("tally", list.address);
  const read = useRef(list);
  useEffect(() => {
    // Another address has a query of its own. Renders during a reading cause one more.
    if (read.current.address !== list.address) read.current = list;
    if (isFetching || read.current === list) return;
    read.current = list;
    void refetch();
  }, [list, isFetching, refetch]);

  const tally = error ? undefined : data;
  return (
    // It keeps to one line, since wrapping as it arrives would move the rows under a finger.
    <p
      data-tally
      tabIndex={tally?.totals.length ? 0 : undefined}
      className="flex h-6 items-center gap-x-4 overflow-x-auto whitespace-nowrap px-2 text-soft [scrollbar-width:none] max-md:text-xs md:px-3"
    >
      {tally && <span>{countOf(tally)} </span>}
      {tally?.totals.map(({ label, amount, currency }) => (
        <span key={currency + label}>
          <span className="font-medium text-ink">
            <Money amount={amount} currency={currency} />
          </span>{" "}
          {label}{" "}
        </span>
      ))}
    </p>
  );
}
