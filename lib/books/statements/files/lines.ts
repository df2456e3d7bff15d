import type { SheetRow } from "@/lib/base/types/imports";
import { checkCurrency } from "@/lib/movements/batches/files/batch";
import { amountColumn } from "@/lib/platform/imports/amounts";
import { dateColumn } from "@/lib/platform/imports/dates";
import type { Table } from "@/lib/platform/imports/table";
import { uncheckedTotal } from "@/lib/platform/imports/totals";
import { arrange, runsBackwards, type Step } from "./arrange";
import { doubtFees, type FeeRule, feeMoved, feeReader, feeRules } from "./fees";
import { proveBalances } from "./proof";
import { AMOUNTS, leftOut, type Role, roleReader } from "./roles";
import { hasTwoColumns, isBlank, signedAmounts } from "./signs";
import { checkTotals, statedAbove, statedReader } from "./summaries";
import type { Statement, StatementChoices, StatementField, StatementLine } from "./types";

/** A table's lines, held to its balances and totals. `titles` are the rows above its headings. */
export function readLines(
  table: Table<StatementField>,
  titles: SheetRow[],
  choices: StatementChoices,
): Pick<Statement, "rows" | "opening" | "closing" | "gap"> {
  const roles = table.rows.map(roleReader(table));
  const having = (role: Role) => table.rows.filter((_, index) => roles[index] === role);
  const dates = table.rows.flatMap((row) => [table.text(row, "date"), table.text(row, "posted")]);
  const dateOf = dateColumn(dates, choices);
  const all = readSteps(table, roles, dateOf);

  // A balance between two lines is a point on the way. Only one outside them opens or closes the statement.
  const isDated = ({ role }: Step) => role === "line" || role === "notice";
  const [first, last] = [all.findIndex(isDated), all.findLastIndex(isDated)];
  const steps = all.slice(Math.max(first, 0), last + 1);
  const outer = all
    .filter((_, index) => index < first || index > last)
    .map((step) => ({ ...step, row: step.from.row }));
  if (runsBackwards(steps)) outer.reverse();
  const stated = [...statedAbove(titles), ...outer].filter(({ balance }) => balance !== null);
  const opening = stated.find(({ role }) => role === "opening")?.balance ?? null;
  const { row: closingRow = null, balance: closing = null } = stated.findLast(({ role }) => role === "closing") ?? {};

  const unproved = opening === null ? steps.find(({ balance }) => balance !== null) : undefined;
  if (unproved?.role === "notice" && AMOUNTS.every((field) => isBlank(table.text(unproved.from, field))))
    table.fail(unproved.from, null, "This row has a balance and no amount. Enter its amount, or delete the row.");

  const [best, ...rivals] = arrange(steps, feeRules(table, steps), opening, { row: null, amount: 0, balance: closing });
  if (!best) return { rows: [], opening, closing, gap: null };
  doubtFees(table, steps, best.rule, rivals);
  const { gap, errors, warnings } = proveBalances(best.entries, { opening, closing, closingRow }, choices);
  for (const error of errors) table.errors.push(error);
  table.warnings.push(...warnings, ...leftOut(having));

  if (steps.every(({ amount }) => amount !== undefined)) {
    const sums = [steps, best.entries].map((list) => list.reduce((sum, { amount = 0 }) => sum + amount, 0));
    checkTotals(table, having, sums);
  } else {
    const unchecked = having("total").at(-1)?.row ?? (opening === null ? null : closingRow);
    if (unchecked) table.warnings.push(uncheckedTotal(unchecked));
  }
  const garbled = having("line").find((row) => table.text(row, "description").includes("\ufffd"));
  if (garbled) table.warnings.push(`A letter in row ${garbled.row} was lost to the file's encoding.`);

  const rows = best.steps.flatMap((step) => (step.role === "line" ? linesOf(table, step, best.rule, dateOf) : []));
  return { rows, opening, closing, gap };
}

type DateOf = ReturnType<typeof dateColumn>;

function readSteps(table: Table<StatementField>, roles: Role[], dateOf: DateOf): Step[] {
  const lines = table.rows.filter((_, index) => roles[index] === "line");
  const [amountOf, feeOf, balanceOf] = [signedAmounts(table, lines), feeReader(table), amountColumn(table, "balance")];
  const statedOf = roles.includes("opening") || roles.includes("closing") ? statedReader(table) : () => null;
  const misshapen = new Set(table.errors.map(({ row }) => row));

  return table.rows.flatMap((from, index): Step | [] => {
    const role = roles[index] ?? "note";
    const still = { from, role, date: undefined, amount: 0, fee: 0 };
    if (role === "opening" || role === "closing") return { ...still, balance: statedOf(from) };
    if (role !== "line" && role !== "notice") return [];
    if (misshapen.has(from.row)) return { ...still, amount: undefined, balance: null };

    checkCurrency(table, from);
    // The balance follows the posting day.
    const field = table.text(from, "posted") ? "posted" : "date";
    const date = table.take(from, field, dateOf(table.text(from, field)));
    const [amount, fee] = role === "line" ? [amountOf(from), feeOf(from)] : [0, 0];
    const balance = isBlank(table.text(from, "balance")) ? undefined : table.take(from, "balance", balanceOf(from));
    return {
      from,
      role,
      date,
      amount: fee === undefined ? fee : amount,
      fee: fee ?? 0,
      balance: balance?.cents ?? null,
    };
  });
}

/** A row's line and, so that the amount can still be matched, its fee as another. */
function linesOf(table: Table<StatementField>, step: Step, rule: FeeRule, dateOf: DateOf): Statement["rows"] {
  const { from, date, amount = 0, balance } = step;
  const reference = table.text(from, "reference") || null;
  const description = table.text(from, "description") || (reference ?? "");
  const id = table.text(from, "bankId");
  // Rounded ids would make different lines look like one.
  const bankId = id && !table.isRounded(from, "bankId") && !(table.type(from, "bankId") && id.length > 15) ? id : null;
  const fee = feeMoved(step, rule);
  const line = { date, amount: amount || fee, description, reference, bankId, balance };

  const swiped = dateOf(table.text(from, "date"));
  const formerly = {
    date: "value" in swiped ? swiped.value : (date ?? ""),
    amount: hasTwoColumns(table) ? amount + rule.sign * step.fee : line.amount,
    description: reference && !description.includes(reference) ? `${description} ${reference}` : description,
  };
  const differs = formerly.date !== date || formerly.amount !== line.amount;
  const read = table.result<StatementLine>(from, differs ? { ...line, formerly } : line);
  if (step.amount === undefined) return [{ ...read, value: null }];
  if (!read.value || amount === 0 || fee === 0) return [read];
  return [
    { ...read, value: { ...read.value, balance: balance === null ? null : balance - fee } },
    table.result<StatementLine>(from, {
      ...line,
      amount: fee,
      description: `Fee: ${description}`,
      bankId: null,
      feeOf: true,
    }),
  ];
}
