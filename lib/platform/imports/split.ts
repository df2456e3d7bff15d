import type { SheetRow } from "@/lib/base/types/imports";
import { widthOf } from "./layout";
import type { Table } from "./table";
import { quoted } from "./text";

const MONEY = ["amount", "debit", "credit", "fee", "balance", "owing", "paid", "vat"];
const WORDY = /\b(notes?|notas?|comments?|remarks?|memo|description|details|message|e-?mail|opmerkings?)\b/i;
const PRICED =
  /\b(vat|btw|tax|paye|uif|fees?|total|amount|bal(ance)?|saldo|ow(ing|ed)|due|paid|gross|nett?|price|rate|discount|bonus|r|zar)\b/i;
const NUMBER = /^[-(]?(R|ZAR)? ?-?\d[\d .,']*\)?$/i;

/**
 * Finds an amount that its own comma cut in two, also in a workbook that was made from such text.
 * Two numbers side by side are ordinary, so something more must show that the second is out of place.
 */
export function checkSplits<Field extends string>(
  table: Table<Field>,
  header: SheetRow | undefined,
  usual: number,
): void {
  const mapped = Object.entries<number | undefined>(table.layout.mapping);
  const named = header ? widthOf(header.cells) : usual;

  for (const [field, at] of mapped) {
    if (at === undefined || !MONEY.includes(field)) continue;
    const suspects = new Set(table.rows.filter((row) => areHalves(row, at)));
    if (suspects.size === 0) continue;

    // The rows that cannot have been split show what is normal in this file.
    const whole = table.rows.filter((row) => !suspects.has(row) && row.cells[at]).map(({ cells }) => cells);
    const isCommon = (test: (cells: string[]) => boolean) => whole.filter(test).length * 2 > whole.length;
    const length = isCommon((cells) => cells.length > usual) ? usual + 1 : usual;
    const width = isCommon((cells) => widthOf(cells) > named) ? named + 1 : named;
    const beside = whole.flatMap((cells) => cells[at + 1] || []);
    const patterns = new Set(beside.map(patternOf));
    const neighbour = mapped.find(([, index]) => index === at + 1)?.[0];
    const heading = header?.cells[at + 1] ?? "";
    const holdsNumbers = MONEY.includes(neighbour ?? "") || beside.some((cell) => NUMBER.test(cell));
    const takesNoNumber = !neighbour && (header ? !heading || WORDY.test(heading) : at + 1 >= named);
    const takesCents =
      (neighbour ? MONEY.includes(neighbour) : PRICED.test(heading) && !WORDY.test(heading)) ||
      beside.some((cell) => NUMBER.test(cell) && /[.,]/.test(cell));

    const showCents = isCommon((cells) => /[.,]\d\d?$/.test(cells[at] ?? ""));
    const numberLengths = new Set(beside.filter((cell) => NUMBER.test(cell)).map((cell) => cell.length));

    for (const row of suspects) {
      const [head = "", tail = "", after = ""] = row.cells.slice(at);
      const tooLong = row.cells.length > length || widthOf(row.cells) > width;
      const stray = takesNoNumber && !holdsNumbers;
      const strayCents = !takesCents && /^\d{3}\.|^0{2,3}$/.test(tail);
      const pushedAlong = !holdsNumbers && patterns.has(patternOf(after));
      // A row that left its last value out is no longer than the others: `250,50` beside `100.00,INV1`.
      const unlike = !takesCents && ![-1, 0, 1].some((more) => numberLengths.has(tail.length + more));
      const oddOneOut = unlike && (showCents || (Boolean(neighbour) && beside.length > 0 && /^\d\d$/.test(tail)));
      if (!tooLong && !stray && !strayCents && !pushedAlong && !oddOneOut) continue;
      table.fail(
        row,
        null,
        `${quoted(head)} and ${quoted(tail)} look like one amount, split at its comma into more cells than it should fill. Write it in one cell with no comma. If they are two values, write the amount with its cents, or move the second away from it.`,
      );
    }
  }
}

/** Whether a cell and the next could be `1,250.50` or `1 250,50`. */
function areHalves({ cells, types }: SheetRow, at: number): boolean {
  const head = /^\D{0,6}(\d+([ .']\d{3})*)$/.exec(cells[at] ?? "")?.[1];
  const tail = (cells[at + 1] ?? "").replace(/ ?(\)|-|[cd]r|zar|r)$/i, "");
  if (!head) return false;
  // Stored as a number, 050.00 has lost its zeros.
  const thousands = types?.[at + 1] === "number" ? /^\d{1,3}(\.\d\d?)?$/ : /^\d{3}(\.\d+)?$/;
  return /^\d\d?$/.test(tail) || (/^[1-9]\d{0,2}$/.test(head) && thousands.test(tail));
}

/** `INV-7` and `INV-12` have one pattern. */
function patternOf(cell: string): string {
  return cell.replace(/\d+/g, "0");
}
