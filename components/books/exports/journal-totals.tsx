import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Empty } from "@/components/base/ui/empty";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { JournalAccounts } from "@/lib/base/types/exports";
import type { AccountTotal } from "@/lib/books/exports/journal/summary";
import { exportAddress, FORMATS } from "@/lib/platform/exports/addresses";

interface Props {
  query: { from: string; to: string; by: string };
  totals: AccountTotal[];
  accounts: JournalAccounts;
}

const SIDES = ["debit", "credit"] as const;

export function JournalTotals({ query, totals, accounts }: Props): ReactNode {
  const sum = (side: "debit" | "credit") => totals.reduce((total, row) => total + row[side], 0);
  if (totals.length === 0) return <Empty title="No money moved on these days" text="Choose other days." />;
  return (
    <Section title={`${formatLongDay(query.from)} to ${formatLongDay(query.to)}`}>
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
                <span className="text-soft tabular-nums">{accounts[row.account].code}</span>{" "}
                {accounts[row.account].name}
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
      <div className="mt-4 flex flex-wrap gap-2">
        {FORMATS.map((format) => (
          <a
            key={format}
            href={exportAddress("/journal", format, query)}
            download
            className={buttonStyle(format === "xlsx" ? "primary" : "secondary")}
          >
            <Download /> Download {format === "xlsx" ? "for Excel" : "CSV"}
          </a>
        ))}
      </div>
    </Section>
  );
}
