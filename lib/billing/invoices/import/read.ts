import { line, optional } from "@/lib/base/input/fields";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import { parseAmount } from "@/lib/base/money/parse";
import { includedVat, vatPeriods } from "@/lib/base/money/vat";
import type { Choices, Layout, Reading, ReadRow, SheetRow, Source } from "@/lib/base/types/imports";
import type { InvoiceLine } from "@/lib/base/types/invoices";
import { customerCells, dropBankAccounts, markSharedEmails, type Named } from "@/lib/parties/customers/import/cells";
import { amountColumn } from "@/lib/platform/imports/amounts";
import { dateColumn } from "@/lib/platform/imports/dates";
import { bytesOf } from "@/lib/platform/imports/open";
import { orRefused, readTable } from "@/lib/platform/imports/read";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf } from "@/lib/platform/imports/text";
import { REFERENCE_LENGTH } from "../input";
import { INVOICE_COLUMNS, type InvoiceField } from "./fields";
import { groupRows } from "./group";
import { CREDIT, type NoDebt, PAID, whyNoDebt } from "./standing";

export interface FiledInvoice {
  reference: string;
  customer: Named;
  /** With its VAT. Null where the file says only what is outstanding. */
  total: number | null;
  outstanding: number;
  vat?: number;
  issuedOn?: string;
  dueOn: string;
  description?: string;
  lines: InvoiceLine[];
}

export type InvoiceRow = FiledInvoice | (NoDebt & { reference: string });

const REFERENCE = line("an invoice number", REFERENCE_LENGTH);
const DESCRIPTION = optional(line("a description", 4000));
const MONEY = ["amount", "vat", "paid", "owing", "lineAmount", "lineVat"] as const;

/** The invoices in a CSV file, a workbook or pasted text. Bad input never throws: it is in `errors`. */
export async function readInvoices(
  source: Source,
  choices: Choices<InvoiceField> = {},
): Promise<Reading<InvoiceField, InvoiceRow>> {
  const reading = await orRefused(() =>
    readTable(bytesOf(source), INVOICE_COLUMNS, choices, (table) => readRows(table, choices)),
  );
  return reading.layout && isXeros(reading.layout) ? { ...reading, recognised: "Xero's invoice export" } : reading;
}

function isXeros({ columns }: Layout<string>): boolean {
  const keys = columns.map(({ header }) => keyOf(header));
  return ["contactname", "invoicenumber", "invoiceamountdue"].every((key) => keys.includes(key));
}

function readRows(table: Table<InvoiceField>, choices: Choices<InvoiceField>): ReadRow<InvoiceField, InvoiceRow>[] {
  const { mapping } = table.layout;
  if (!choices.mapping) dropBankAccounts(table);
  // Where each invoice has one row, a column "Tax amount" is the invoice's.
  if (!table.has("lineAmount")) [mapping.vat, mapping.lineVat] = [mapping.vat ?? mapping.lineVat, undefined];
  const customerOf = customerCells(table).read;
  // Where the descriptions are the lines', a second "Reference" says what the invoice is for, such as an order's number.
  const order = table.layout.columns.findIndex(
    ({ header }, at) => keyOf(header) === "reference" && !Object.values(mapping).includes(at),
  );
  const figures = new Map(MONEY.map((field) => [field, amountColumn(table, field)]));
  const dayIn = dateColumn(
    table.rows.flatMap((row) => [table.text(row, "issuedOn"), table.text(row, "dueOn")]),
    { dateOrder: choices.dateOrder, usualOrder: isXeros(table.layout) ? "dmy" : undefined },
  );

  /** An error in any line is the invoice's, which is shown at its first. */
  function readInvoice(first: SheetRow, rows: SheetRow[]): Partial<InvoiceRow> {
    const cents = (field: (typeof MONEY)[number], row = first) => {
      // Accounting formats show nought as a dash.
      const text = table.text(row, field);
      const figure = text && !/^R? ?-$/.test(text) ? figures.get(field)?.(row) : undefined;
      return figure ? table.take(first, field, figure)?.cents : text ? 0 : undefined;
    };
    const noDebt = whyNoDebt(table, first);
    if (noDebt) return { ...noDebt, reference: table.text(first, "reference").replace(/[\p{Cc}\p{Cs}]/gu, "") };
    table.checkDigits(first, "reference");
    const reference = table.check(first, "reference", REFERENCE);
    table.checkUnique(first, "reference", reference);
    const [total, paid, owing] = [cents("amount"), cents("paid"), cents("owing")];
    const amountField = table.has("amount") ? "amount" : "owing";
    const amount = table.has("amount") ? total : owing;
    if (amount === undefined) return table.fail(first, amountField, "Enter an amount.") ?? {};
    if (amount < 0) return { ...CREDIT, reference };
    // Credit notes reduce what is outstanding, and are not in what is paid.
    const outstanding = owing ?? amount - (paid ?? 0);
    if (outstanding === 0)
      return { ...(amount === 0 && total === 0 ? { why: "Its amount is nought." } : PAID), reference };
    const within = parseAmount(toQuantity(amount));
    if ("error" in within) table.fail(first, amountField, within.error);
    if (outstanding < 0 || (paid ?? 0) < 0 || outstanding + (total === undefined ? 0 : (paid ?? 0)) > amount)
      table.fail(
        first,
        owing === undefined ? "paid" : "owing",
        "What is paid and outstanding does not fit the amount.",
      );

    const [issuedOn, dueOn] = (["issuedOn", "dueOn"] as const).map((field) => {
      const text = table.text(first, field);
      return text || field === "dueOn" ? table.take(first, field, dayIn(text)) : undefined;
    });
    if (issuedOn && dueOn && dueOn < issuedOn) table.fail(first, "dueOn", "It is due before its invoice date.");
    if (dueOn && (issuedOn ?? dueOn) < "2000") table.fail(first, issuedOn ? "issuedOn" : "dueOn", "Check the year.");

    const items = rows
      .filter(() => table.has("lineAmount") && total !== undefined)
      .map((row) => ({
        description: table.check(first, "description", DESCRIPTION, table.text(row, "description")) ?? "",
        quantity: quantityOf(table.text(row, "quantity")),
        amount: cents("lineAmount", row) ?? 0,
        vat: cents("lineVat", row) ?? 0,
      }));
    const lines = withVat(items, amount);
    if (!lines)
      table.fail(first, "amount", `Its lines do not add up to ${formatMoney(amount)}. Look for a missing row.`);
    const vat =
      total === undefined ? undefined : (cents("vat") ?? (table.has("lineVat") ? sum(items, "vat") : undefined));
    const day = issuedOn ?? dueOn;
    // Each line's VAT may have been rounded up.
    if (vat && day && (vat < 0 || vat >= amount || vat > mostVat(amount, day) + rows.length + 5))
      table.fail(
        first,
        "vat",
        `${formatMoney(amount)} cannot include ${formatMoney(vat)} of VAT. Give the amount with its VAT.`,
      );

    const about = items.length > 0 ? (first.cells[order] ?? "") : table.text(first, "description");
    const description = table.check(first, "description", DESCRIPTION, about);
    return {
      reference,
      customer: customerOf(first),
      total: total ?? null,
      outstanding,
      vat,
      issuedOn,
      dueOn,
      description,
      lines,
    };
  }

  const rows = groupRows(table).map(([first, ...rest]) =>
    table.result<InvoiceRow>(first, readInvoice(first, [first, ...rest]) as InvoiceRow),
  );
  markSharedEmails(rows.flatMap(({ value }) => (value && "customer" in value ? value.customer : [])));
  return rows;
}

function sum(lines: InvoiceLine[], part: "amount" | "vat"): number {
  return lines.reduce((total, each) => total + each[part], 0);
}

/** A line's amount may be with its VAT or without, and only the total says which. */
function withVat(lines: InvoiceLine[], total: number): InvoiceLine[] | undefined {
  if (lines.length === 0 || sum(lines, "amount") === total) return lines;
  if (sum(lines, "amount") + sum(lines, "vat") === total)
    return lines.map((each) => ({ ...each, amount: each.amount + each.vat }));
}

function mostVat(amount: number, day: string): number {
  return includedVat(amount, vatPeriods({ from: day, to: day })[0]?.percent ?? 0);
}

/** It is only printed: the line's amount is its own column. */
function quantityOf(text: string): string {
  return String(Number(text.replace(/ /g, "").replace(",", ".")) || 1);
}
