import { whyNoAccount } from "@/lib/base/account-numbers";
import type { BankId } from "@/lib/base/banks";
import { payoutReference } from "@/lib/base/input/fields";
import type { Choices, Reading, SheetRow, Source } from "@/lib/base/types/imports";
import { bankAccountFields } from "@/lib/parties/beneficiaries/account";
import type { Kind } from "@/lib/platform/imports/layout";
import { bytesOf } from "@/lib/platform/imports/open";
import { orRefused, readTable } from "@/lib/platform/imports/read";
import type { Table } from "@/lib/platform/imports/table";
import { isTotalLabel } from "@/lib/platform/imports/totals";
import { actionDayOf } from "./action-day";
import { bankOf } from "./bank";
import { batchRows } from "./batch";
import { ABSA_BIO } from "./layouts/absa-bio";
import { ACB, ACB_IN_WORKBOOK } from "./layouts/acb";
import { CAPITEC } from "./layouts/capitec";
import { FNB } from "./layouts/fnb";
import { NETBANK } from "./layouts/netbank";
import { NETCASH } from "./layouts/netcash";
import { PAYACCSYS } from "./layouts/payaccsys";
import { STATEMENT_DESCRIPTIONS } from "./layouts/statement-descriptions";
import { PAYOUT_COLUMNS, type PayoutField } from "./payout-fields";

export { PAYOUT_FIELDS } from "./payout-fields";

export interface PayoutRow {
  name: string;
  bank: BankId;
  accountNumber: string;
  /** Cents. */
  amount: number;
  reference: string;
}

const KIND: Kind<PayoutField> = {
  ...PAYOUT_COLUMNS,
  layouts: [NETCASH, ACB_IN_WORKBOOK, FNB, NETBANK, STATEMENT_DESCRIPTIONS, PAYACCSYS, ABSA_BIO, CAPITEC],
  fixedWidth: [ACB],
};

/** The payouts in a text file, a workbook or pasted text. Bad input never throws: it is in `errors`. */
export async function readPayouts(
  source: Source,
  choices: Choices<PayoutField> = {},
): Promise<Reading<PayoutField, PayoutRow>> {
  let actionDay: string | undefined;
  const reading = await orRefused(() =>
    readTable(bytesOf(source), KIND, choices, (table) => {
      actionDay = actionDayOf(table);
      return batchRows(table, (row) => isTotal(table, row)).map(({ row, amount }) => {
        table.checkDigits(row, "reference");
        const name = table.check(row, "name", bankAccountFields.shape.name);
        const bank = bankOf(table, row);
        return table.result<PayoutRow>(row, {
          name,
          bank,
          accountNumber: accountNumberOf(table, row, bank),
          amount,
          reference: table.check(row, "reference", payoutReference),
        });
      });
    }),
  );
  return actionDay ? { ...reading, actionDay } : reading;
}

/** A row with a bank, or with an account and a reference, is someone to pay, whatever they are called. */
function isTotal(table: Table<PayoutField>, row: SheetRow): boolean {
  const filled = (field: PayoutField) => table.text(row, field) !== "" && !isTotalLabel(table.text(row, field));
  return (
    row.cells.some(isTotalLabel) &&
    !filled("bank") &&
    !filled("branchCode") &&
    !(filled("accountNumber") && (filled("reference") || filled("name")))
  );
}

function accountNumberOf(table: Table<PayoutField>, row: SheetRow, bank?: BankId): string | undefined {
  table.checkDigits(row, "accountNumber");
  const type = table.type(row, "accountNumber");
  // Stored as a number, a nine-digit account that starts with 0 comes back shorter.
  if (type === "date" || (type === "number" && !/^\d{9,}$/.test(table.text(row, "accountNumber")))) {
    const message = `This is stored as a ${type}, so it may have lost a leading zero. Format the column as text, and type it again.`;
    return table.fail(row, "accountNumber", message);
  }
  const digits = table.check(row, "accountNumber", bankAccountFields.shape.accountNumber);
  const problem = bank && digits && whyNoAccount(bank, digits);
  return problem ? table.fail(row, "accountNumber", problem) : digits;
}
