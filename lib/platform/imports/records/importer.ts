import type { Transaction } from "@/db/client";
import type { FileImport, ImportRow } from "@/db/schema/file-imports";
import { found } from "@/lib/base/errors";
import { registry } from "@/lib/base/registry";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { Choices, ImportKind, Reading } from "@/lib/base/types/imports";
import type { Permission } from "@/lib/platform/access/permissions";
import type { FieldSpec } from "../layout";

export type By = Owner & { actor: Actor; timeZone: string };

/** What a row would do, as things stand. */
export interface Verdict
  extends Pick<ImportRow, "outcome" | "notes">,
    Partial<Pick<ImportRow, "name" | "amount" | "customerId" | "newCustomer" | "recordId">> {
  /**
   * Only a row to add or change has this. It does so in memory, for later rows to see and for `save` to write, and
   * gives the ids that the row then has.
   */
  take?(): Pick<ImportRow, "customerId" | "recordId">;
}

/** Goes through rows in the file's order: all of them for a preview, and one part in each transaction of the import. */
export interface Pass<Value> {
  /** Reads what these rows may refer to. With `lock`, it stays as it is until the transaction ends. */
  load(values: Value[], lock: boolean): Promise<void>;
  judge(value: Value, line: number): Verdict;
  save(): Promise<void>;
}

/** One kind of record that a file can add or change. The same code judges a row for the preview and for the import. */
export interface Importer<Value = unknown> {
  kind: ImportKind;
  permission: Permission;
  fields: Record<string, FieldSpec>;
  /** The headings of its blank sheet. */
  blank: string[];
  /** How a row is shown, from its cells. */
  label(typed: Partial<Record<string, string>>): { name?: string; reference?: string };
  /** Its values are plain JSON. A file that it calls `recognised` is from accounting software. */
  read(senderId: string, bytes: Buffer, choices: Choices<string>): Promise<Reading<string, Value>>;
  begin(tx: Transaction, by: By, options: Pick<FileImport, "inBooks">): Pass<Value>;
}

export const IMPORTERS = registry<Importer>();

export function importerOf(kind: ImportKind): Importer {
  return found([IMPORTERS.all().find((importer) => importer.kind === kind)], "kind of import");
}
