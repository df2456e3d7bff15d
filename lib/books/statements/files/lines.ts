import type { SheetRow } from "@/lib/base/types/imports";
import { checkCurrency } from "@/lib/movements/batches/files/batch";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { dateColumn } from "./dates";
import { type Entry, partings, proveBalances } from "./proof";
import { isBlank, signedAmounts } from "./signs";
import { checkSummaries, roleOf } from "./summaries";
import type { Balances, Statement, StatementChoices, StatementField, StatementLine } from "./types";

interface Line extends Entry {
  from: SheetRow;
  date: string | undefined;
}

export function readLines(
  table: Table<StatementField>,
  choices: StatementChoices,
): Balances & Pick<Statement, "rows" | "gap"> {
  const roles = table.rows.map((row) => roleOf(table, row));
  const lines = table.rows.filter((_, index) => roles[index] === "line");
  const dateOf = dateColumn(
    table.rows.map((row) => table.text(row, "date")),
    choices,
  );
  const amountOf = signedAmounts(table, lines);
  const balanceOf = amountColumn(table, "balance");

  const entries = lines.map((row): Line => {
    checkCurrency(table, row);
    return {
      from: row,
      row: row.row,
      date: table.take(row, "date", dateOf(table.text(row, "date"))),
      amount: amountOf(row),
      balance: isBlank(table.text(row, "balance")) ? null : (table.take(row, "balance", balanceOf(row))?.cents ?? null),
    };
  });
  const newestFirst = runsBackwards(entries);
  if (newestFirst) entries.reverse();
  const { closingRow, ...balances } = checkSummaries(
    table,
    roles,
    entries.flatMap(({ amount }) => amount ?? []),
    newestFirst,
  );
  const { gap, errors, warnings } = proveBalances(entries, { ...balances, closingRow }, choices);
  for (const error of errors) table.errors.push(error);
  table.warnings.push(...warnings);
  const garbled = lines.find((row) => table.text(row, "description").includes("\ufffd"));
  if (garbled) table.warnings.push(`A letter in row ${garbled.row} was lost to the file's encoding.`);
  const note = table.rows[roles.indexOf("note")];
  if (note) table.warnings.push(`Rows with no date and no amount were left out. The first is row ${note.row}.`);

  const rows = entries.map(({ from: row, row: _, ...entry }) => {
    const reference = table.text(row, "reference");
    const id = table.text(row, "bankId");
    return table.result<StatementLine>(row, {
      ...entry,
      description: table.text(row, "description") || reference,
      reference: reference || null,
      // Rounded ids would make different lines look like one.
      bankId: id && !table.isRounded(row, "bankId") && !(table.type(row, "bankId") && id.length > 15) ? id : null,
    });
  });
  return { rows, gap, ...balances };
}

/** By the dates or, within one day, by the running balance. */
function runsBackwards(entries: Line[]): boolean {
  const dates = entries.flatMap(({ date }) => date ?? []);
  const [first = "", last = ""] = [dates[0], dates.at(-1)];
  return first === last ? partings(entries.toReversed()).length < partings(entries).length : first > last;
}
