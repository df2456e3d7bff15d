import type { ReactNode } from "react";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { VatReport } from "@/lib/books/reports/types";
import { VAT_LINES } from "@/lib/books/reports/words";
import { FIGURES_TABLE, Figure, HEAD_ROW } from "./figure";

export function Vat({ vat }: { vat: VatReport }): ReactNode {
  return (
    <>
      <p className="mb-2 text-soft">
        VAT number {vat.vatNumber}, registered from {formatLongDay(vat.registeredFrom)}. An invoice counts with its own
        VAT when it is issued, and not again when it is paid. Any other sale, refund or fee is assumed to include VAT at
        the standard rate. It is not a VAT return.
      </p>
      {vat.lines.length === 0 ? (
        <p className="text-soft">No sales, refunds or fees on the days of this period that you were registered.</p>
      ) : (
        <table className={FIGURES_TABLE}>
          <thead>
            <tr className={HEAD_ROW}>
              <th scope="col">On</th>
              <th scope="col">Including VAT</th>
              <th scope="col">VAT</th>
            </tr>
          </thead>
          <tbody>
            {vat.lines.map(({ account, from, to, percent, gross, vat: included }) => (
              <tr key={account + from}>
                <th scope="row">
                  {VAT_LINES[account].label}{" "}
                  {account !== "receivable" && account !== "bad_debts" && (
                    <span className="whitespace-nowrap text-soft">at {percent}%</span>
                  )}
                </th>
                <td>
                  <Figure
                    amount={gross}
                    account={account}
                    invoiced={account === "receivable" ? "yes" : "no"}
                    from={from}
                    to={to}
                  />
                </td>
                <td>{formatMoney(VAT_LINES[account].sign * included)}</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row" colSpan={2}>
                Net VAT
              </th>
              <td>{formatMoney(vat.net)}</td>
            </tr>
          </tfoot>
        </table>
      )}
    </>
  );
}
