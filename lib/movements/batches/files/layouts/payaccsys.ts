import type { PayoutLayout } from "./parts";
import { byPosition, underHeadings } from "./template";

const HEADINGS = {
  name: "Name",
  amount: "Amount",
  accountNumber: "Acc No",
  branchCode: "BR Code",
  reference: "Reference",
};

/** The creditor layout, which comes with headings or without. Its first column is the payer's own number for the row. */
export const PAYACCSYS: PayoutLayout = {
  name: "PayAccSys CSV",
  translate: (sheet) =>
    underHeadings(sheet, HEADINGS) ??
    byPosition(sheet, { name: 1, amount: 2, accountNumber: 3, branchCode: 4, reference: 5 }, 7),
};
