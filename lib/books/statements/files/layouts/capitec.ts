import { headed } from "./headed";
import { cellOf } from "./parts";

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
  rows(body, { original, credit, debit, fee, ...at }) {
    const lastPosted = body.findLast((row) => cellOf(row, at.balance))?.row ?? Number.POSITIVE_INFINITY;
    return body.map((from) => {
      const fields = { ...at, credit, debit, fee, description: cellOf(from, at.description) || original };
      if (cellOf(from, at.balance) || !/\d/.test(cellOf(from, at.date))) return { from, fields };
      if ([credit, debit, fee].every((index) => /^[0.,]*$/.test(cellOf(from, index))))
        return { from, fields: { ...fields, marker: "Declined" } };
      return { from, fields: from.row > lastPosted ? { ...fields, marker: "Pending" } : fields };
    });
  },
});
