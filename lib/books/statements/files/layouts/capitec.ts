import { headed } from "./headed";
import { cellOf, unlessZero } from "./parts";

/** The personal account's export. Every row that has posted has a balance, and a declined one has no amount. */
export const capitec = headed({
  name: "Capitec",
  headings: {
    posted: "Posting Date",
    date: "Transaction Date",
    description: "Description",
    original: "Original Description",
    credit: "Money In",
    debit: "Money Out",
    fee: "Fee",
    balance: "Balance",
  },
  account: "Account",
  rows(body, { original, ...at }) {
    const lastPosted = body.findLast((row) => cellOf(row, at.balance))?.row ?? Number.POSITIVE_INFINITY;
    return body.map((from) => {
      const money = {
        credit: unlessZero(from, at.credit),
        debit: unlessZero(from, at.debit),
        fee: unlessZero(from, at.fee),
      };
      const moves = [at.credit, at.debit, at.fee].some((index) => /[1-9]/.test(cellOf(from, index)));
      const pending = moves && from.row > lastPosted && /\d/.test(cellOf(from, at.date));
      const description = cellOf(from, at.description) || original;
      return { from, fields: { ...at, ...money, description, ...(pending && { marker: "Pending" }) } };
    });
  },
});
