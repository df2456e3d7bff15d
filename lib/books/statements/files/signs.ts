import type { SheetRow } from "@/lib/base/types/imports";
import { amountColumn } from "@/lib/platform/imports/amounts";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf, quoted } from "@/lib/platform/imports/text";
import type { StatementField } from "./types";

type ReadCents = (row: SheetRow) => number | undefined;

const MARKERS = new Map([
  ...["dr", "d", "db", "dt", "debit", "debiet", "out", "withdrawal"].map((word) => [word, -1] as const),
  ...["cr", "c", "ct", "kt", "credit", "krediet", "in", "deposit"].map((word) => [word, 1] as const),
]);

/** Banks put a dash, or nothing, in the column that does not apply. */
export function isBlank(text: string): boolean {
  return /^(R ?)?[-–—]?$/.test(text);
}

export function hasTwoColumns(table: Table<StatementField>): boolean {
  return table.has("debit") && table.has("credit");
}

/** Reads each line's signed cents, less any fee, in whichever way this statement shows the direction. */
export function signedAmounts(table: Table<StatementField>, lines: SheetRow[]): ReadCents {
  return hasTwoColumns(table) ? fromTwoColumns(table, lines) : fromOneColumn(table, lines);
}

function fromOneColumn(table: Table<StatementField>, lines: SheetRow[]): ReadCents {
  const figureOf = amountColumn(table, "amount");
  const figures = lines.map(figureOf).flatMap((figure) => ("value" in figure ? figure.value : []));
  const signOf = (row: SheetRow) => MARKERS.get(keyOf(table.text(row, "marker")));
  const hasMinus = figures.some(({ cents, marker }) => cents < 0 && !marker);
  const hasCr = figures.some(({ marker }) => marker === "cr");
  // A column headed "Type" often holds other words, and then it says nothing about direction.
  const hasMarkers = lines.some(signOf);

  return (row) => {
    if (isBlank(table.text(row, "amount")) && /[1-9]/.test(table.text(row, "fee"))) return 0;
    const figure = table.take(row, "amount", figureOf(row));
    if (!figure || figure.cents === 0) return figure?.cents;
    const { cents, marker } = figure;
    const sign = signOf(row);
    if (sign && (marker || cents < 0 || hasMinus) && sign !== Math.sign(cents)) {
      return table.fail(row, "marker", `${quoted(table.text(row, "marker"))} disagrees with the amount's own sign.`);
    }
    if (sign) return sign * Math.abs(cents);
    if (marker || hasMinus || !(hasMarkers || hasCr)) return cents;
    return table.fail(
      row,
      hasMarkers ? "marker" : "amount",
      "Other lines are marked Dr or Cr, and this one is not. Say which it is.",
    );
  };
}

function fromTwoColumns(table: Table<StatementField>, lines: SheetRow[]): ReadCents {
  const [debitOf, creditOf] = [side(table, lines, "debit"), side(table, lines, "credit")];
  return (row) => {
    if ((["debit", "credit", "fee"] as const).every((field) => isBlank(table.text(row, field)))) {
      return table.fail(row, "debit", "Enter a debit or a credit.");
    }
    const [debit, credit] = [debitOf(row), creditOf(row)];
    if (debit === undefined || credit === undefined) return undefined;
    return debit && credit
      ? table.fail(row, "credit", "This line has both a debit and a credit. Keep one.")
      : credit - debit;
  };
}

/** A column of money out may have a minus on every line or on none. */
function side(table: Table<StatementField>, lines: SheetRow[], field: "debit" | "credit"): ReadCents {
  const figureOf = amountColumn(table, field);
  const unsigned =
    field === "credit" || lines.map(figureOf).some((figure) => "value" in figure && figure.value.cents > 0);
  return (row) => {
    if (isBlank(table.text(row, field))) return 0;
    const cents = table.take(row, field, figureOf(row))?.cents;
    if (cents === undefined) return undefined;
    if (cents < 0 && unsigned)
      return table.fail(
        row,
        field,
        `A negative ${field} here could be money in or out. Put it in the right column, with no sign.`,
      );
    return Math.abs(cents);
  };
}
