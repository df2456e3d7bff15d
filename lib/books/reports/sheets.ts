import type { Cell, CellType } from "@/lib/base/types/exports";
import type { FloatCheck } from "@/lib/books/float/check";
import { growthOf } from "@/lib/books/postings/rules";
import { ACCOUNT_NAMES, RULES } from "@/lib/ledger/rules";
import type { Report, Statement } from "./types";
import { chargedOn, type ReportName, VAT_LINES } from "./words";

interface Table {
  columns: Record<string, CellType>;
  rows(report: Report): Cell[][];
}

function statementRows(lead: Cell[], { opening, activity, closing }: Statement): Cell[][] {
  return [
    [...lead, "Opening balance", opening],
    ...activity.map(({ kind, amount }) => [...lead, RULES[kind].label, amount]),
    [...lead, "Closing balance", closing],
  ];
}

/** Ends the balances' file, which then proves the float as the page does. */
export function readingRows({ connectionName, reading }: FloatCheck): Cell[][] {
  if (!reading) return [];
  const row = (line: string, amount: number) => [ACCOUNT_NAMES.float, connectionName, line, amount];
  return [
    row(`Stitch's balance, read on ${reading.day}`, reading.balance),
    row("In transit", reading.inTransit),
    row("The ledger then", reading.ledger),
    row("Unexplained", reading.unexplained),
  ];
}

/** Each report as a file has it. */
export const SHEETS: Record<ReportName, Table> = {
  balances: {
    columns: { Account: "text", Connection: "text", Line: "text", Amount: "amount" },
    rows: ({ balances }) =>
      balances.flatMap((balance) =>
        [{ ...balance, name: "All" }, ...balance.connections].flatMap((part) =>
          statementRows([ACCOUNT_NAMES[balance.account], part.name], part),
        ),
      ),
  },
  "trial-balance": {
    columns: {
      Account: "text",
      Opening: "amount",
      Change: "amount",
      "Closing debit": "amount",
      "Closing credit": "amount",
    },
    rows: ({ trial }) =>
      trial.map(({ account, opening, change, closing }) => [
        ACCOUNT_NAMES[account],
        growthOf(account, opening),
        growthOf(account, change),
        closing > 0 ? closing : null,
        closing < 0 ? -closing : null,
      ]),
  },
  fees: {
    columns: { "Charged on": "text", Amount: "amount" },
    rows: ({ fees }) => fees.map((line) => [chargedOn(line), line.amount]),
  },
  vat: {
    columns: { Account: "text", From: "day", To: "day", "Rate (%)": "count", "Including VAT": "amount", VAT: "amount" },
    // Signed, so that the last column adds up to the net VAT.
    rows: ({ vat }) =>
      (vat?.lines ?? []).map((line) => {
        const { label, sign } = VAT_LINES[line.account];
        return [label, line.from, line.to, line.percent, sign * line.gross, sign * line.vat];
      }),
  },
};
