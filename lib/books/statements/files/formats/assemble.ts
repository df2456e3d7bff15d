import { counted, formatCount } from "@/lib/base/counts";
import type { Parsed, RowError } from "@/lib/base/types/imports";
import { dateColumn } from "@/lib/platform/imports/dates";
import { MAX_ROWS, Refusal, TOO_MANY_ROWS } from "@/lib/platform/imports/limits";
import { wrongTotal } from "@/lib/platform/imports/totals";
import { type Entry, proveBalances } from "../proof";
import type { Statement, StatementChoices } from "../types";

/** A line as a format gives it. */
export interface Item {
  row: number;
  /** Year first. */
  date: string;
  amount: Parsed<number>;
  description: string;
  reference?: string;
  bankId?: string;
  pending?: boolean;
}

export interface Balance {
  row: number;
  day: string;
  cents: number;
}

/** What a statement says that its lines come to. */
export interface Total {
  row: number;
  of: "lines" | "credits" | "debits";
  count?: number;
  /** Cents, whatever their direction. */
  sum?: number;
  /** Cents in, less cents out. */
  net?: number;
}

/** One statement, or one page of it. A file may hold many, such as one for each day. */
export interface Section {
  account?: string;
  opening?: Balance;
  closing?: Balance;
  items: Item[];
  totals: Total[];
}

/** Collects a file's sections and their lines, within the limit on rows. */
export class Sections {
  readonly all: Section[] = [];
  private items = 0;

  start(): Section {
    const section: Section = { items: [], totals: [] };
    if (this.all.push(section) > MAX_ROWS) throw new Refusal(TOO_MANY_ROWS);
    return section;
  }

  add(section: Section, item: Item): Item {
    if (++this.items > MAX_ROWS) throw new Refusal(TOO_MANY_ROWS);
    section.items.push(item);
    return item;
  }
}

/** Makes one statement of a file's sections, and holds it to their totals and balances. */
export function assemble({ all }: Sections, choices: StatementChoices): Statement {
  if (new Set(all.flatMap(({ account }) => account || [])).size > 1)
    throw new Refusal("It holds several accounts. Download one account at a time.");
  if (all.every(({ items }) => items.length === 0)) throw new Refusal("It holds no transactions.");
  const sections = all.toSorted((a, b) => (a.closing?.day ?? "").localeCompare(b.closing?.day ?? ""));

  const dateOf = dateColumn([], choices);
  const rows: Statement["rows"] = [];
  const errors: RowError[] = [];
  const entries: Entry[] = [];
  const state = (balance?: Balance) => balance && entries.push({ row: balance.row, amount: 0, balance: balance.cents });
  for (const [index, section] of sections.entries()) {
    state(section.opening);
    for (const item of section.items.filter(({ pending }) => !pending)) {
      const { row, description, reference, bankId } = item;
      const take = <Value>(column: string, parsed: Parsed<Value>): Value | undefined => {
        if ("value" in parsed) return parsed.value;
        errors.push({ row, column, message: parsed.error });
      };
      const [date, amount] = [take("Date", dateOf(item.date)), take("Amount", item.amount)];
      const rest = { description, reference: reference || null, bankId: bankId || null, balance: null };
      const value = date === undefined || amount === undefined ? null : { date, amount, ...rest };
      rows.push({ row, typed: { date: item.date, description }, value });
      entries.push({ row, amount, balance: null });
    }
    if (index < sections.length - 1) state(section.closing);
    errors.push(...wrongTotals(section));
  }
  if ((rows[0]?.value?.date ?? "") > (rows.at(-1)?.value?.date ?? "9")) rows.reverse();

  const last = sections.at(-1)?.closing;
  const balances = { opening: sections[0]?.opening?.cents ?? null, closing: last?.cents ?? null };
  const proof = proveBalances(entries, { ...balances, closingRow: last?.row }, choices);
  const pending = sections.flatMap(({ items }) => items.filter((item) => item.pending)).length;
  const leftOut = `Left out: ${counted(pending, "pending line")}, which the bank has not posted yet.`;
  return {
    ...balances,
    rows,
    gap: proof.gap,
    errors: [...errors, ...proof.errors].sort((a, b) => (a.row ?? 0) - (b.row ?? 0)),
    warnings: [...(pending > 0 ? [leftOut] : []), ...proof.warnings],
    layout: null,
  };
}

function wrongTotals({ items, totals }: Section): RowError[] {
  if (items.some(({ amount, pending }) => "error" in amount && !pending)) return [];
  const amountsOf = (list: Item[]) => list.flatMap(({ amount }) => ("value" in amount ? amount.value : []));
  const posted = amountsOf(items.filter(({ pending }) => !pending));
  // Banks differ on whether pending lines count.
  return totals.flatMap((total) => {
    const message = differenceFrom(total, amountsOf(items)) && differenceFrom(total, posted);
    return message ? { row: total.row, column: null, message } : [];
  });
}

function differenceFrom({ of, count, sum, net }: Total, amounts: number[]): string | undefined {
  const own = amounts.filter((cents) => of === "lines" || (of === "credits" ? cents > 0 : cents < 0));
  // A line of nothing may have been counted on either side.
  const zeros = of === "lines" ? 0 : amounts.filter((cents) => cents === 0).length;
  if (count !== undefined && !(count >= own.length && count <= own.length + zeros))
    return `Its count of ${of} is ${formatCount(count)}, but it has ${formatCount(own.length)}. Download it again.`;
  const size = own.reduce((total, cents) => total + Math.abs(cents), 0);
  if (sum !== undefined && sum !== size) return wrongTotal(sum, size);
  const moved = own.reduce((total, cents) => total + cents, 0);
  if (net !== undefined && net !== moved) return wrongTotal(net, moved);
}
