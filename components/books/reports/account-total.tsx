import type { ReactNode } from "react";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { growthOf, NO_CONNECTION } from "@/lib/books/postings/rules";
import type { AccountTotal } from "@/lib/books/postings/total";
import { ACCOUNT_NAMES, RULES } from "@/lib/ledger/rules";

/** Repeats a report's figure above the postings that add up to it. */
export function AccountTotalLine({ total }: { total: AccountTotal }): ReactNode {
  const { account, against, kind, invoiced, connection, from, to, amount } = total;
  const parts = [
    ACCOUNT_NAMES[account],
    kind && RULES[kind].label.toLowerCase(),
    invoiced && `${invoiced === "yes" ? "only" : "without"} invoices, credit notes and voids`,
    against && `against ${ACCOUNT_NAMES[against]}`,
    connection && (connection === NO_CONNECTION ? "with no connection" : "for one connection"),
    [from && `from ${formatLongDay(from)}`, to && `to the end of ${formatLongDay(to)}`].filter(Boolean).join(" "),
  ];
  return (
    <div role="status" aria-label="Total" className="mb-4 rounded-lg border p-4 text-soft">
      <p>{parts.filter(Boolean).join(", ")}</p>
      <p>
        <span className="mr-1 font-semibold text-ink text-xl tabular-nums">{formatMoney(amount)}</span>{" "}
        {amount !== 0 && (growthOf(account, amount) > 0 ? "is a net debit" : "is a net credit")}
      </p>
    </div>
  );
}
