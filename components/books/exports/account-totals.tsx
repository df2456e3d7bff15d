import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import type { JournalAccounts } from "@/lib/base/types/exports";
import type { AccountTotal } from "@/lib/books/exports/journal/summary";

const SIDES = ["debit", "credit"] as const;

export function AccountTotals({ totals, accounts }: { totals: AccountTotal[]; accounts: JournalAccounts }): ReactNode {
  const sum = (side: "debit" | "credit") => totals.reduce((total, row) => total + row[side], 0);
  return (
    <table className="w-full text-left [&_td]:pl-3 [&_td]:text-right [&_th]:py-2.5">
      <thead>
        <tr className="border-b text-soft text-xs *:font-medium">
          <th scope="col">Account</th>
          {["Debit", "Credit"].map((header) => (
            <th key={header} scope="col" className="text-right">
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {totals.map((row) => (
          <tr key={row.account} className="border-b">
            <th scope="row" className="wrap-anywhere font-normal">
              <span className="text-soft tabular-nums">{accounts[row.account].code}</span> {accounts[row.account].name}
            </th>
            {SIDES.map((side) => (
              <td key={side}>{row[side] ? <Money amount={row[side]} /> : <span className="text-soft">—</span>}</td>
            ))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr className="font-semibold">
          <th scope="row">Total</th>
          {SIDES.map((side) => (
            <td key={side}>
              <Money amount={sum(side)} />
            </td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}
