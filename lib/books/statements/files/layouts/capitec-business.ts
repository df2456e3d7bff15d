import { isTotalLabel } from "@/lib/platform/imports/totals";
import { headed } from "./headed";
import { balanceRow, cellOf, dayFirst } from "./parts";

/** The opening balance is above the headings. The last row has the totals of Amount and Fees, and the closing balance. */
export const capitecBusiness = headed({
  name: "Capitec Business",
  headings: {
    account: "Account",
    date: "Date",
    description: "Description",
    reference: "Reference",
    amount: "Amount",
    fee: "Fees",
    balance: "Balance",
  },
  account: "Account",
  rows(body, { account, ...at }) {
    const dateOf = dayFirst(body, at.date);
    return body.flatMap((from) =>
      isTotalLabel(cellOf(from, account))
        ? [{ from, fields: { ...at } }, balanceRow(from, "Closing", at.balance)]
        : { from, fields: { ...at, date: dateOf(from) } },
    );
  },
});
