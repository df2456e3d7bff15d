import type { ReactNode } from "react";
import { addDays } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { growthOf } from "@/lib/books/postings/rules";
import type { Report } from "@/lib/books/reports/types";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { FIGURES_TABLE, Figure, HEAD_ROW } from "./figure";

const SIDES = [1, -1];

export function TrialBalance({ report: { trial, span } }: { report: Report }): ReactNode {
  if (trial.length === 0) return <p className="text-soft">Every account is at nought.</p>;
  const total = (side: number) => trial.reduce((sum, { closing }) => sum + Math.max(side * closing, 0), 0);
  return (
    <table className={FIGURES_TABLE}>
      <thead>
        <tr className={HEAD_ROW}>
          <th scope="col">Account</th>
          <th scope="col" className="max-md:hidden">
            Opening
          </th>
          <th scope="col" className="max-md:hidden">
            Change
          </th>
          <th scope="col">Closing debit</th>
          <th scope="col">Closing credit</th>
        </tr>
      </thead>
      <tbody>
        {trial.map(({ account, opening, change, closing }) => (
          <tr key={account}>
            <th scope="row">{ACCOUNT_NAMES[account]}</th>
            <td className="max-md:hidden">
              <Figure amount={growthOf(account, opening)} account={account} to={addDays(span.from, -1)} />
            </td>
            <td className="max-md:hidden">
              <Figure amount={growthOf(account, change)} account={account} {...span} />
            </td>
            {SIDES.map((side) => (
              <td key={side}>
                {side * closing > 0 && <Figure amount={side * closing} account={account} to={span.to} />}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          <td colSpan={2} className="max-md:hidden" />
          {SIDES.map((side) => (
            <td key={side}>{formatMoney(total(side))}</td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}
