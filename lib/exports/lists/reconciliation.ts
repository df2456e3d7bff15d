import { listDeposits } from "@/lib/deposits/list";
import { listExport } from "@/lib/exports/define";
import { listComparisons } from "@/lib/reconciliation/list";
import { listSettlements } from "@/lib/settlements/list";
import { listUnsettled } from "@/lib/settlements/unsettled";
import { listBankLines, listBankStatements } from "@/lib/statements/list";
import { LINE_LABELS } from "@/lib/statements/types";
import { ACCOUNT, CUSTOMER, count, day, idAndTime, MOVEMENT, money, text, time } from "../columns";

export const RECONCILIATION_EXPORTS = {
  "/reconciliation": listExport("Settlements", listSettlements, [
    ...idAndTime("Date"),
    ...MOVEMENT,
    ...ACCOUNT,
    count("Payments", (row) => row.paymentCount),
    money("Difference", (row) => row.difference),
  ]),
  "/reconciliation/unsettled": listExport("Not settled", listUnsettled, [
    ...idAndTime("Created"),
    ...MOVEMENT,
    ...CUSTOMER,
  ]),
  "/reconciliation/deposits": listExport("Direct deposits", listDeposits, [
    ...idAndTime("Received"),
    money("Amount", (row) => row.amount),
    text("Reference", (row) => row.reference),
    text("Method", (row) => row.method),
    text("Settlement", (row) => row.settlementId),
    text("Provider id", (row) => row.providerId),
  ]),
  "/reconciliation/lines": listExport("Bank lines", listBankLines, [
    text("Id", (row) => row.id),
    day("Date", (row) => row.day),
    money("Amount", (row) => row.amount),
    text("Description", (row) => row.description),
    text("Account", (row) => row.account),
    text("Status", (row) => LINE_LABELS[row.status]),
    text("Matched to", (row) => row.settlementId ?? row.payoutId),
    text("Explanation", (row) => row.explanation),
  ]),
  "/reconciliation/statements": listExport("Bank statements", listBankStatements, [
    ...idAndTime("Imported"),
    text("File", (row) => row.fileName),
    text("Account", (row) => row.account),
    day("From", (row) => row.firstDay),
    day("To", (row) => row.lastDay),
    count("Lines", (row) => row.lineCount),
    count("Lines added", (row) => row.addedCount),
  ]),
  "/reconciliation/comparisons": listExport("Comparisons", listComparisons, [
    ...idAndTime("Started"),
    time("Finished", (row) => row.finishedAt),
    text("Connection", (row) => row.connectionName),
    count("Records", (row) => row.comparedCount),
    count("Differences", (row) => row.differenceCount),
    text("Not compared", (row) => Object.values(row.gaps).join(" ")),
  ]),
};
