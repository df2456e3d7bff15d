import { headed } from "./headed";
import { cellOf, joined } from "./parts";

/** Whether Amount includes Fee is not known, so the balance decides. */
export const bankZero = headed({
  name: "Bank Zero",
  headings: {
    date: "Date",
    type: "Type",
    first: "Description 1",
    second: "Description 2",
    fee: "Fee",
    amount: "Amount",
    balance: "Balance",
  },
  rows: (body, { type, first, second, ...at }) =>
    body.map((from) => ({
      from,
      fields: { ...at, description: joined(cellOf(from, first), cellOf(from, second)) || type },
    })),
});
