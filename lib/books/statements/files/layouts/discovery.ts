import { headed } from "./headed";

/** Newest first, with no balance. A row whose Type is "Pending" has not posted. */
export const discovery = headed({
  name: "Discovery Bank",
  headings: {
    date: "Value Date",
    type: "Type",
    description: "Description",
    holder: "Beneficiary or CardHolder",
    amount: "Amount",
  },
  rows: (body, { date, description, amount }) => body.map((from) => ({ from, fields: { date, description, amount } })),
});
