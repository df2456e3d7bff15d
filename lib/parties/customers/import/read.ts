import { listOf } from "@/lib/base/counts";
import { metadata } from "@/lib/base/input/fields";
import type { Choices, Reading, SheetRow, Source } from "@/lib/base/types/imports";
import type { Kind } from "@/lib/platform/imports/layout";
import { bytesOf } from "@/lib/platform/imports/open";
import { orRefused, readTable } from "@/lib/platform/imports/read";
import type { Table } from "@/lib/platform/imports/table";
import { quoted } from "@/lib/platform/imports/text";
import { isTotalLabel } from "@/lib/platform/imports/totals";
import {
  CUSTOMER_COLUMNS,
  type CustomerColumn,
  customerCells,
  dropBankAccounts,
  markSharedEmails,
  type Named,
} from "./cells";

export const CUSTOMER_FIELDS = {
  ...CUSTOMER_COLUMNS,
  customerReference: {
    label: "Reference",
    names: `reference, ref, reference number, ref no, ${CUSTOMER_COLUMNS.customerReference.names}, verwysing, code, id`,
  },
};

const KIND: Kind<CustomerColumn> = {
  fields: CUSTOMER_FIELDS,
  // A file that only changes customers needs no names.
  missing: (mapping) => {
    const changes = (mapping.customerReference ?? mapping.email) !== undefined && Object.keys(mapping).length > 1;
    return mapping.name !== undefined || changes ? [] : ["name"];
  },
  isEntry: (table, row) => /^\S+@\S+$/.test(table.text(row, "email")) && !row.cells[0]?.endsWith(":"),
};

/** The customers in a CSV file, a workbook or pasted text. Bad input never throws: it is in `errors`. */
export function readCustomers(
  source: Source,
  choices: Choices<CustomerColumn> = {},
): Promise<Reading<CustomerColumn, Named>> {
  return orRefused(() =>
    readTable(bytesOf(source), KIND, choices, (table) => {
      if (!choices.mapping) dropBankAccounts(table);
      const cells = customerCells(table);
      const keys = table.layout.columns.flatMap(({ header }, index) => {
        const key = /^metadata[.:] ?(.+)$/i.exec(header)?.[1];
        return key ? { key, index } : [];
      });
      warnOfUnread(table, [...cells.taken, ...keys.map(({ index }) => index)]);

      const rows = listed(table).map((row) => {
        const named = cells.read(row);
        table.checkUnique(row, "customerReference", named.reference);
        const entries = keys.flatMap(({ key, index }) => (row.cells[index] ? [[key, row.cells[index]]] : []));
        const { data, error } = metadata.safeParse(Object.fromEntries(entries));
        if (error) table.fail(row, null, `Metadata: ${error.issues[0]?.message}`);
        return table.result<Named>(row, { ...named, metadata: entries.length > 0 ? data : undefined });
      });
      markSharedEmails(rows.flatMap(({ value }) => value ?? []));
      return rows;
    }),
  );
}

/** Without a count, or a closing remark that stands apart below the list. */
function listed(table: Table<CustomerColumn>): SheetRow[] {
  const { rows, layout } = table;
  const lone = ({ cells }: SheetRow) => layout.columns.length > 1 && cells.filter(Boolean).length === 1;
  const full = rows.findLastIndex((row) => !lone(row));
  const gap = rows.findIndex(({ row }, index) => full >= 0 && index > full && row > (rows[index - 1]?.row ?? 0) + 1);
  const remark = rows[gap];
  if (remark)
    table.warnings.push(`Row ${remark.row} was taken for a remark below the list, and left out with all after it.`);
  return rows.slice(0, remark ? gap : undefined).filter(({ cells }) => !isTotalLabel(cells.find(Boolean) ?? ""));
}

function warnOfUnread({ layout, warnings }: Table<CustomerColumn>, taken: number[]): void {
  const read = [...Object.values(layout.mapping), ...taken];
  const unread = layout.columns.filter(({ samples }, index) => samples.length > 0 && !read.includes(index));
  const names = unread.slice(0, 8).map(({ header }) => quoted(header));
  if (unread.length > 8) names.push(`${unread.length - 8} more`);
  if (unread.length > 0) warnings.push(`Columns that are not imported: ${listOf(names)}.`);
}
