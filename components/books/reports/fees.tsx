import type { ReactNode } from "react";
import type { Report } from "@/lib/books/reports/types";
import { chargedOn } from "@/lib/books/reports/words";
import { FIGURES_TABLE, Figure, HEAD_ROW } from "./figure";

export function Fees({ report: { fees, span } }: { report: Report }): ReactNode {
  if (fees.length === 0)
    return (
      <p className="text-soft">
        None in this period. A fee is booked when you confirm a difference, or explain a bank line as one.
      </p>
    );
  return (
    <table className={FIGURES_TABLE}>
      <thead>
        <tr className={HEAD_ROW}>
          <th scope="col">Charged on</th>
          <th scope="col">Amount</th>
        </tr>
      </thead>
      <tbody>
        {fees.map((line) => (
          <tr key={line.against}>
            <th scope="row">{chargedOn(line)}</th>
            <td>
              <Figure amount={line.amount} account="fees" against={line.against} {...span} />
            </td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          <td>
            <Figure amount={fees.reduce((sum, { amount }) => sum + amount, 0)} account="fees" {...span} />
          </td>
        </tr>
      </tfoot>
    </table>
  );
}
