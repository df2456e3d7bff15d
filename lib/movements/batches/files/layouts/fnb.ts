import { fault, hashTotal, type PayoutLayout, WRONG_HASH } from "./parts";
import { underHeadings } from "./template";

const UNCHECKED = "The hash total could not be checked, because it or an account number is not whole digits.";

/** Above the headings are the template's name, the action date, and the paying account beside an optional hash total. */
export const FNB: PayoutLayout = {
  name: "FNB payment template",
  translate(sheet) {
    const file = underHeadings(sheet, {
      name: "Recipient name",
      accountNumber: "Recipient account",
      branchCode: "Branchcode",
      amount: "Amount",
      reference: "Recipient reference",
    });
    if (!file) return;
    const mark = sheet.rows.findIndex(({ row, cells }) => row < file.header.row && /^binsol/i.test(cells[0] ?? ""));
    if (mark < 0) return;
    const above = sheet.rows.slice(mark + 1).filter(({ row }) => row < file.header.row);
    const own = above.findLast(({ cells: [first = "", hash] }) => hash || /^\d{9,}$|e\+\d+$/i.test(first));
    const date = above.find((row) => row !== own)?.cells[0];
    for (const { fields } of file.rows) fields.actionDate ??= date;

    const [account = "", hash] = own?.cells ?? [];
    if (!hash) return file;
    const paid = file.rows.map(({ from, fields }) => from.cells[Number(fields.accountNumber)] ?? "");
    const accounts = [account, ...paid].map((text) => text.replace(/[ -]/g, ""));
    if (![hash, ...accounts].every((text) => /^\d*$/.test(text))) file.warnings.push(UNCHECKED);
    else if (hashTotal([hash]) !== hashTotal(accounts))
      file.errors.push(fault(`${WRONG_HASH} If you changed the list yourself, clear the hash total.`, own));
    return file;
  },
};
