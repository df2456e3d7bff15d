/** An uploaded file's bytes, or text that was pasted. */
export type Source = Uint8Array | string;

export interface RowError {
  /** The row's number in a spreadsheet (in OFX, the line). Null where the whole file is at fault. */
  row: number | null;
  /** The column's heading as the file has it, or `Column C`. Null where no one column is at fault. */
  column: string | null;
  message: string;
}

/** Which column, from 0, holds each field. */
export type Mapping<Field extends string> = Partial<Record<Field, number>>;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a person may settle by hand. Whatever is left out is detected. */
export interface Choices<Field extends string> {
  sheet?: string;
  /** Null says that the file has no headings. */
  headerRow?: number | null;
  /** Replaces recognition: a field that is left out has no column. */
  mapping?: Mapping<Field>;
  /** Settles `03/04/2026` where nothing in the column does. */
  dateOrder?: DateOrder;
}

/** How a file was understood: all that a screen for mapping columns needs. */
export interface Layout<Field extends string> {
  /** A workbook's visible sheets that are not empty. CSV has none. */
  sheets: string[];
  sheet: string | null;
  headerRow: number | null;
  /** The samples are the first three values, which may be full account numbers. */
  columns: { header: string; samples: string[] }[];
  mapping: Mapping<Field>;
  /** Fields that still need a column. No row is read until there are none. */
  missing: Field[];
  /** The same for the same headings in the same order, to remember a mapping by. Null without headings. */
  signature: string | null;
}

export interface ReadRow<Field extends string, Value> {
  row: number;
  /** What the file says, to show beside an error. */
  typed: Partial<Record<Field, string>>;
  /** Null where `errors` has something for this row. */
  value: Value | null;
}

/** Act on a reading only when `errors` is empty: some, such as a wrong total, belong to none of `rows`. */
export interface Reading<Field extends string, Value> {
  /** Every row but titles, headings, totals and balances. */
  rows: ReadRow<Field, Value>[];
  errors: RowError[];
  /** Worth showing, but no reason to stop. */
  warnings: string[];
  /** Null where the file has no columns to map: it is unreadable, or `recognised`. */
  layout: Layout<Field> | null;
  /** The name of the known layout or format that the file is in. */
  recognised?: string;
  /** The last day on which a file of payouts asks to be paid. */
  actionDay?: string;
}

export interface SheetRow {
  row: number;
  /** Trimmed. A workbook's numbers are plain decimals, and its dates are ISO days. */
  cells: string[];
  /** By column, the cells that a workbook stores as something other than text. */
  types?: Record<number, "number" | "date" | "error">;
  /** The columns whose numbers a workbook shows with an exponent. */
  scientific?: number[];
  hidden?: boolean;
}

/** A sheet's rows that are not blank. */
export interface Sheet {
  /** Null for CSV. */
  name: string | null;
  rows: SheetRow[];
  /** Whether text ends without a line end, as a file that was cut does. */
  openEnded: boolean;
}

/** What a file can be imported as. */
export const IMPORT_KINDS = ["customers", "invoices"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export const IMPORT_STATUSES = ["draft", "running", "finished", "cancelled"] as const;
export type ImportStatus = (typeof IMPORT_STATUSES)[number];

/** What a row of an import does. One that `differs` names a record that is here, and says something else of it. */
export const IMPORT_OUTCOMES = ["add", "change", "same", "differs", "left_out", "wrong"] as const;
export type ImportOutcome = (typeof IMPORT_OUTCOMES)[number];

/** What an import's rows come to. */
export interface ImportTotals extends Record<ImportOutcome, number> {
  /** Of the rows that are added. */
  amount: number;
  newCustomers: number;
}

export type Parsed<Value> = { value: Value } | { error: string };
