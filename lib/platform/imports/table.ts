import type { z } from "zod";
import type { Layout, Parsed, ReadRow, RowError, SheetRow } from "@/lib/base/types/imports";
import { looksRounded, quoted } from "./text";

/** The rows below a sheet's headings, read by field. It gathers their errors, one at most for a cell. */
export class Table<Field extends string> {
  readonly errors: RowError[] = [];
  readonly warnings: string[] = [];
  readonly #failed = new Map<number, (Field | null)[]>();
  readonly #firstRows = new Map<string, number>();

  constructor(
    readonly rows: SheetRow[],
    readonly layout: Layout<Field>,
  ) {}

  has(field: Field): boolean {
    return this.layout.mapping[field] !== undefined;
  }

  text(row: SheetRow, field: Field): string {
    const index = this.layout.mapping[field];
    return index === undefined ? "" : (row.cells[index] ?? "");
  }

  type(row: SheetRow, field: Field): "number" | "date" | "error" | undefined {
    const index = this.layout.mapping[field];
    return index === undefined ? undefined : row.types?.[index];
  }

  /** Whether a spreadsheet seems to have dropped the last digits of a long number. */
  isRounded(row: SheetRow, field: Field): boolean {
    const text = this.text(row, field);
    if (this.type(row, field) !== "number") return looksRounded(text);
    // 6.2E+10, opened from CSV and saved as a workbook, is 62000000000 in a scientific format.
    const scientific = row.scientific?.includes(this.layout.mapping[field] ?? -1) ?? false;
    return looksRounded(text) || /^[1-9]\d{15}/.test(text) || (scientific && /^\d{4,}000$/.test(text));
  }

  /** Refuses digits that a spreadsheet has changed, in a cell that names something and counts nothing. */
  checkDigits(row: SheetRow, field: Field): void {
    if (!this.isRounded(row, field)) return;
    const text = this.text(row, field);
    this.fail(
      row,
      field,
      `A spreadsheet rounded this number to ${text}. Format the column as text, and type it again.`,
    );
  }

  /** Refuses a value that an earlier row has in this field, in any letter case. */
  checkUnique(row: SheetRow, field: Field, value: string | undefined): void {
    if (!value) return;
    const key = `${field} ${value.toUpperCase()}`;
    const earlier = this.#firstRows.get(key);
    if (earlier) this.fail(row, field, `Row ${earlier} has ${quoted(value)} too.`);
    else this.#firstRows.set(key, row.row);
  }

  checkShown(row: SheetRow): void {
    if (row.hidden) this.fail(row, null, "This row is hidden or filtered out. Show it if it is meant, or delete it.");
  }

  fail({ row }: SheetRow, field: Field | null, message: string): undefined {
    const failed = this.#failed.get(row) ?? [];
    // Once a row as a whole is wrong, what its cells seem to hold says nothing more.
    if (failed.includes(field) || failed.includes(null)) return;
    this.#failed.set(row, [...failed, field]);
    const index = field === null ? undefined : this.layout.mapping[field];
    this.errors.push({ row, column: this.layout.columns[index ?? -1]?.header ?? null, message });
  }

  /** The value, or nothing and an error at the cell. */
  take<Value>(row: SheetRow, field: Field, parsed: Parsed<Value>): Value | undefined {
    const text = this.text(row, field);
    if (this.type(row, field) === "error" || /^#(REF!|N\/A|VALUE!|NAME\?|DIV\/0!|NUM!|#{2,})$/.test(text)) {
      return this.fail(
        row,
        field,
        `The cell holds ${quoted(text)}, not a value. Mend it in a spreadsheet and save again.`,
      );
    }
    return "error" in parsed ? this.fail(row, field, parsed.error) : parsed.value;
  }

  /** A cell checked by the rule that a form has for the same field. `text` is for a value made of several. */
  check<Value>(row: SheetRow, field: Field, rule: z.ZodType<Value>, text = this.text(row, field)): Value | undefined {
    if (text.includes("\ufffd")) {
      return this.fail(
        row,
        field,
        "A letter here was lost to the file's encoding. Type it again, and save as CSV UTF-8.",
      );
    }
    const result = rule.safeParse(text);
    return this.take(
      row,
      field,
      result.success ? { value: result.data } : { error: result.error.issues[0]?.message ?? "" },
    );
  }

  /** The row as callers get it. A part of `value` is undefined only where it failed, which makes the whole null. */
  result<Value>(row: SheetRow, value: { [Key in keyof Value]: Value[Key] | undefined }): ReadRow<Field, Value> {
    const typed: Partial<Record<Field, string>> = {};
    for (const field in this.layout.mapping) typed[field] = this.text(row, field);
    return { row: row.row, typed, value: this.#failed.has(row.row) ? null : (value as Value) };
  }
}
