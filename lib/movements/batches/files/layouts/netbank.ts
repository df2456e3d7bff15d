import { keyOf } from "@/lib/platform/imports/text";
import type { PayoutLayout } from "./parts";
import { underHeadings } from "./template";

const SUB_ACCOUNT =
  "Stitch cannot pay a sub-account. Clear its number if the reference is enough, or pay it another way.";

export const NETBANK: PayoutLayout = {
  name: "Nedbank NetBank template",
  translate(sheet) {
    const file = underHeadings(sheet, {
      accountNumber: "Beneficiary account number",
      branchCode: "Branch code",
      name: "Beneficiary name",
      reference: "Beneficiary statement description (CR)",
      amount: "Amount",
    });
    if (!file) return;
    const subAccount = file.header.cells.map(keyOf).indexOf("beneficiarysubaccountnumber");
    for (const row of file.rows) if (/[1-9]/.test(row.from.cells[subAccount] ?? "")) row.error ??= SUB_ACCOUNT;
    return file;
  },
};
