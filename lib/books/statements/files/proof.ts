import { counted } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { RowError } from "@/lib/base/types/imports";
import type { Balances, Gap, StatementChoices } from "./types";

/** A line, in cents. A balance stated between lines, as at the top of a page, is an entry whose amount is 0. */
export interface Entry {
  row: number | null;
  /** Undefined where it cannot be read. The count then starts again at the next balance. */
  amount: number | undefined;
  /** After this line, where the file states it. */
  balance: number | null;
}

/** To add to the reading. The gap is also in `errors` or, once accepted, in `warnings`. */
export interface Proof {
  gap: Gap | null;
  errors: RowError[];
  warnings: string[];
}

interface Parting {
  entry: Entry;
  stated: number;
  expected: number;
  /** The balance would follow if the amounts had the other sign. */
  opposite: boolean;
}

const OPPOSITE = "The balance moves the opposite way to the amount. Give money out a minus sign.";

/** Holds a statement's lines, oldest first, to its running, opening and closing balances. */
export function proveBalances(
  entries: Entry[],
  { opening, closing, closingRow = null }: Balances & { closingRow?: number | null },
  { acceptGap }: Pick<StatementChoices, "acceptGap">,
): Proof {
  const end: Entry = { row: closingRow, amount: 0, balance: closing };
  const found = partings([...entries, end], opening);
  const [first] = found;
  if (!first) return { gap: null, errors: [], warnings: [] };
  if (found.every(({ opposite }) => opposite)) {
    const errors = found.map(({ entry }) => ({ row: entry.row, column: null, message: OPPOSITE }));
    return { gap: null, errors, warnings: [] };
  }

  const { entry, stated, expected } = first;
  const which = entry === end ? "The closing balance" : `The balance${entry.row ? ` in row ${entry.row}` : ""}`;
  const more = found.length > 1 ? ` They part in ${counted(found.length - 1, "more place")}.` : "";
  const message = `${which} is ${formatMoney(stated)}, but the balance and lines before it come to ${formatMoney(expected)}.${more} Lines may be missing or changed.`;
  const gap = { row: entry.row, message, difference: stated - expected };
  return acceptGap
    ? { gap, errors: [], warnings: [message] }
    : { gap, errors: [{ row: entry.row, column: null, message }], warnings: [] };
}

/** Every stated balance that does not follow from the one before it and the amounts between them. */
export function partings(entries: Entry[], opening: number | null = null): Parting[] {
  const found: Parting[] = [];
  let before = opening;
  let moved = 0;
  for (const entry of entries) {
    if (entry.amount === undefined) before = null;
    moved += entry.amount ?? 0;
    const stated = entry.balance;
    if (stated === null) continue;
    if (before !== null && before + moved !== stated)
      found.push({ entry, stated, expected: before + moved, opposite: before - moved === stated });
    before = stated;
    moved = 0;
  }
  return found;
}
