import { type BankStatement, bankLines } from "@/db/schema/statements";
import { LINE_LABELS } from "@/lib/base/types/statements";
import { describeMeaning } from "@/lib/books/explanations/rules";
import { count, day, idAndTime, money, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type BankLineRow, listBankLines, listBankStatements } from "./list";

export const bankLineResource: ListResource<BankLineRow> = {
  title: "Bank lines",
  path: "/reconciliation/lines",
  permission: "settlements.read",
  records: { kind: "line", table: bankLines },
  menu: { label: "Bank statement lines" },
  list: listBankLines,
  columns: [
    text("Id", (row) => row.id),
    day("Date", (row) => row.day),
    money("Amount", (row) => row.amount),
    text("Description", (row) => row.description),
    text("Account", (row) => row.account),
    text("Status", (row) => LINE_LABELS[row.status]),
    text("Matched to", (row) => row.matchedTo),
    text("Explanation", (row) => row.explanation),
    text("Explained as", describeMeaning),
  ],
};

export const statementResource: ListResource<BankStatement> = {
  title: "Bank statements",
  path: "/reconciliation/statements",
  permission: "settlements.read",
  list: listBankStatements,
  columns: [
    ...idAndTime("Imported"),
    text("File", (row) => row.fileName),
    text("Account", (row) => row.account),
    day("From", (row) => row.firstDay),
    day("To", (row) => row.lastDay),
    count("Lines", (row) => row.lineCount),
    count("Lines added", (row) => row.addedCount),
  ],
};
