import type { Source } from "@/lib/base/types/imports";
import { CURRENCY_FIELD } from "@/lib/movements/batches/files/batch";
import { looksLikeAmount } from "@/lib/platform/imports/amounts";
import { looksLikeDate } from "@/lib/platform/imports/dates";
import type { FieldSpec, Kind } from "@/lib/platform/imports/layout";
import { bytesOf } from "@/lib/platform/imports/open";
import { orRefused, readTable } from "@/lib/platform/imports/read";
import { readFormat } from "./formats";
import { LAYOUTS } from "./layouts";
import { readLines } from "./lines";
import { AMOUNTS, roleReader } from "./roles";
import type { Statement, StatementChoices, StatementField } from "./types";

export const STATEMENT_FIELDS: Record<StatementField, FieldSpec> = {
  date: {
    label: "Date",
    names:
      "transaction date, trans date, txn date, date, datum, transaksiedatum, posting date, post date, posted date, date posted, booking date, effective date, value date, date time",
  },
  posted: { label: "Posting date", names: "posting date, post date, posted date, date posted, booking date" },
  description: {
    label: "Description",
    names:
      "description, transaction description, narrative, narration, details, transaction details, particulars, beskrywing, besonderhede, memo, payee, transaction",
  },
  reference: { label: "Reference", names: "reference, ref, reference number, ref no, payment reference, verwysing" },
  amount: { label: "Amount", names: "amount, transaction amount, amt, bedrag, value, quantity" },
  debit: {
    label: "Debit",
    names:
      "debit, debits, debit amount, amount debit, dr, money out, paid out, out, withdrawal, withdrawals, payments, debiet, debiete, geld uit",
  },
  credit: {
    label: "Credit",
    names:
      "credit, credits, credit amount, amount credit, cr, money in, paid in, in, deposit, deposits, receipts, krediet, krediete, geld in",
  },
  fee: { label: "Fee", names: "fee, fees" },
  marker: {
    label: "Dr/Cr",
    names:
      "dr/cr, cr/dr, d/c, c/d, dt/kt, debit/credit, credit/debit, debit or credit, debit/credit indicator, dr/cr indicator, indicator, direction, type, transaction type",
  },
  balance: {
    label: "Balance",
    names: "balance, running balance, account balance, closing balance, bal, saldo, balans",
  },
  bankId: { label: "Bank's id", names: "transaction id, txn id, fitid, unique id" },
  currency: CURRENCY_FIELD,
};

const KIND: Kind<StatementField> = {
  fields: STATEMENT_FIELDS,
  layouts: LAYOUTS,
  missing(mapping) {
    const has = (field: StatementField) => mapping[field] !== undefined;
    const missing: StatementField[] = has("date") ? [] : ["date"];
    if (!has("description") && !has("reference")) missing.push("description");
    if (has("amount") || (has("debit") && has("credit"))) return missing;
    return [...missing, has("debit") ? "credit" : has("credit") ? "debit" : "amount"];
  },
  isEntry: (table, row) =>
    looksLikeDate(table.text(row, "date")) &&
    roleReader(table)(row) === "line" &&
    AMOUNTS.some((field) => looksLikeAmount(table.text(row, field))),
};

/** The lines of a bank statement in CSV, xlsx, OFX, MT940 or CAMT.053. Bad input never throws: it is in `errors`. */
export async function readStatement(source: Source, choices: StatementChoices = {}): Promise<Statement> {
  const reading = await orRefused(async () => {
    const bytes = bytesOf(source);
    return readFormat(bytes, choices) ?? readColumns(bytes, choices);
  });
  return { opening: null, closing: null, gap: null, ...reading };
}

async function readColumns(bytes: Buffer, choices: StatementChoices) {
  let lines: ReturnType<typeof readLines> | undefined;
  const reading = await readTable(bytes, KIND, choices, (table, titles) => {
    lines = readLines(table, titles, choices);
    // The limit is on the file's rows, and a fee shares its row.
    return lines.rows.filter(({ value }) => !value?.feeOf);
  });
  return { ...reading, ...lines };
}
