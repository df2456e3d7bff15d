import type { ReactNode } from "react";
import { Link } from "@/components/base/ui/link";
import { formatMoney } from "@/lib/base/money/format";
import { type PostingFilters, postingsAddress } from "@/lib/books/postings/rules";

/** An amount that opens the postings which add up to it. */
export function Figure({ amount, ...filters }: PostingFilters & { amount: number }): ReactNode {
  return (
    <Link href={postingsAddress(filters)} className="link">
      {formatMoney(amount)}
    </Link>
  );
}

/** For a table whose rows have a heading and then amounts. */
export const FIGURES_TABLE =
  "w-full text-left max-sm:text-xs tabular-nums [&_td]:whitespace-nowrap [&_td]:pl-3 [&_td]:text-right [&_tr>*]:py-2 [&_tbody_tr]:border-b [&_tbody_th]:font-normal [&_tfoot_*]:font-semibold";

export const HEAD_ROW = "border-b text-soft text-xs *:font-medium *:not-first:pl-3 *:not-first:text-right";
