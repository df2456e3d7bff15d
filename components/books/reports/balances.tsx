import type { ReactNode } from "react";
import { addDays } from "@/lib/base/days";
import type { Account } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";
import type { Report, Statement } from "@/lib/books/reports/types";
import { ACCOUNT_NAMES, RULES } from "@/lib/ledger/rules";
import { FIGURES_TABLE, Figure } from "./figure";

const MEANINGS: Partial<Record<Account, string>> = {
  float: "What the provider holds for you to pay payouts and refunds from.",
  clearing: "What customers have paid that has yet to reach your bank.",
  bank: "Only what Paydesk has booked. It is not your bank account’s balance.",
  receivable: "What is outstanding on invoices.",
  customer_credit: "What customers have paid beyond their invoices.",
};

export function Balances({ report: { balances, span } }: { report: Report }): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-4 xl:grid-cols-3">
      {balances.map((balance) => (
        <section key={balance.account} aria-label={ACCOUNT_NAMES[balance.account]} className="rounded-lg border p-4">
          <h3 className="font-semibold">{ACCOUNT_NAMES[balance.account]}</h3>
          <p className="mb-1 text-soft text-xs">{MEANINGS[balance.account]}</p>
          <StatementTable statement={balance} account={balance.account} span={span} />
          {balance.connections.map((part) => (
            <details key={part.id} className="border-t">
              <summary className="wrap-anywhere cursor-pointer py-2 text-soft">{part.name}</summary>
              <StatementTable statement={part} account={balance.account} connection={part.id} span={span} />
            </details>
          ))}
        </section>
      ))}
    </div>
  );
}

interface Props {
  statement: Statement;
  account: Account;
  connection?: string;
  span: Span;
}

function StatementTable({ statement, span, ...whose }: Props): ReactNode {
  return (
    <table className={FIGURES_TABLE}>
      <tbody>
        <tr>
          <th scope="row">Opening</th>
          <td>
            <Figure amount={statement.opening} {...whose} to={addDays(span.from, -1)} />
          </td>
        </tr>
        {statement.activity.map(({ kind, amount }) => (
          <tr key={kind}>
            <th scope="row" className="text-soft">
              {RULES[kind].label}
            </th>
            <td>
              <Figure amount={amount} {...whose} kind={kind} {...span} />
            </td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Closing</th>
          <td>
            <Figure amount={statement.closing} {...whose} to={span.to} />
          </td>
        </tr>
      </tfoot>
    </table>
  );
}
