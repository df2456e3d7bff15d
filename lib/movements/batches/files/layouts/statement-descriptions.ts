import type { PayoutLayout } from "./parts";
import { underHeadings } from "./template";

/** It has a description for each side's statement. Only the beneficiary's is sent. */
export const STATEMENT_DESCRIPTIONS: PayoutLayout = {
  name: "Bulk payment CSV with statement descriptions",
  translate: (sheet) =>
    underHeadings(sheet, {
      branchCode: "Branch Code",
      accountNumber: "Account Number",
      amount: "Amount",
      name: "Beneficiary Name",
      reference: "Beneficiary Statement Description",
    }),
};
