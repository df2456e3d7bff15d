import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { toQuantity } from "@/lib/base/money/format";
import type { DateOrder, Reading, RowError } from "@/lib/base/types/imports";
import { type InvoiceRow, readInvoices } from "@/lib/billing/invoices/import/read";
import { readStatement } from "@/lib/books/statements/files/read";
import type { Statement, StatementChoices } from "@/lib/books/statements/files/types";
import { readPayouts } from "@/lib/movements/batches/files/payouts";
import type { Named } from "@/lib/parties/customers/import/cells";
import { readCustomers } from "@/lib/parties/customers/import/read";
import { MAX_BYTES } from "@/lib/platform/imports/limits";
import { print } from "../output";

interface Report {
  rows: object[];
  errors: RowError[];
  warnings: string[];
}

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file",
  EISDIR: "This is a folder, not a file",
  EACCES: "You have no permission to read this file",
};

type Options = { sheet?: string; dates?: DateOrder; acceptGap?: boolean };

const READERS = {
  payouts: async (bytes, { sheet }) =>
    report(await readPayouts(bytes, { sheet }), ({ amount, reference, ...account }) => ({
      ...account,
      quantity: toQuantity(amount),
      reference,
    })),
  statement: async (bytes, { sheet, dates, acceptGap }) =>
    report(await checkStatement(bytes, { sheet, dateOrder: dates, acceptGap }), ({ date, amount, description }) => ({
      date,
      quantity: toQuantity(amount),
      description,
    })),
  customers: async (bytes, { sheet }) => report(await readCustomers(bytes, { sheet }), showCustomer),
  invoices: async (bytes, { sheet, dates }) => checkInvoices(await readInvoices(bytes, { sheet, dateOrder: dates })),
} satisfies Record<string, (bytes: Buffer, options: Options) => Promise<Report>>;

/** Reads a file as an upload would. Standard output gets JSON and nothing else. */
export async function check(kind: keyof typeof READERS, path: string, options: Options): Promise<void> {
  // One byte past the limit is enough to refuse a file by.
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch((error: NodeJS.ErrnoException) => {
    return `${CAUSES[error.code ?? ""] ?? error.message}: ${path}`;
  });
  const { rows, errors, warnings }: Report =
    typeof bytes === "string"
      ? { rows: [], errors: [{ row: null, column: null, message: bytes }], warnings: [bytes] }
      : await READERS[kind](bytes, options);

  for (const warning of warnings) console.error(warning);
  await print(JSON.stringify({ rows, errors }));
  if (errors.length > 0) process.exitCode = 1;
}

async function checkStatement(bytes: Buffer, choices: StatementChoices): Promise<Statement> {
  const statement = await readStatement(bytes, choices);
  if (statement.gap && !choices.acceptGap)
    statement.warnings.push("If the gap in the balances is real, pass --accept-gap.");
  return statement;
}

function showCustomer({ name, email, phone, reference, address, vatNumber, metadata }: Named): object {
  return {
    reference: reference ?? null,
    name: name ?? null,
    email: email ?? null,
    phone: phone ?? null,
    address,
    vatNumber,
    metadata,
  };
}

function checkInvoices(reading: Reading<string, InvoiceRow>): Report {
  for (const { row, value } of reading.rows)
    if (value && "why" in value) reading.warnings.push(`Row ${row} is left out. ${value.why}`);
  return report(reading, (invoice) => {
    if ("why" in invoice) return [];
    const { reference, customer, total, outstanding, vat, issuedOn = null, dueOn, description, lines } = invoice;
    return {
      reference,
      customer: showCustomer(customer),
      quantity: toQuantity(total ?? outstanding),
      outstanding: toQuantity(outstanding),
      vat: vat === undefined ? null : toQuantity(vat),
      issueDate: issuedOn,
      dueDate: dueOn,
      description,
      lines: lines.map((line) => ({ ...line, amount: toQuantity(line.amount), vat: toQuantity(line.vat) })),
    };
  });
}

function report<Value>(
  { rows, errors, warnings, recognised }: Reading<string, Value>,
  show: (value: Value) => object,
): Report {
  return {
    rows: rows.flatMap(({ value }) => (value ? show(value) : [])),
    errors,
    warnings: recognised ? [`Layout: ${recognised}`, ...warnings] : warnings,
  };
}
