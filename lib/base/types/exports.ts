import type { Account } from "./ledger";

interface Values {
  text: string;
  /** Cents. */
  amount: number;
  count: number;
  time: Date;
  /** `2026-03-31` */
  day: string;
}

export type CellType = keyof Values;

export type Cell = Values[CellType] | null | undefined;

export type ExportColumn<Row> = {
  [Type in CellType]: { header: string; type: Type; value: (row: Row) => Values[Type] | null | undefined };
}[CellType];

/** What a writer turns into a file. It holds one batch at a time. */
export interface Sheet {
  title: string;
  timeZone: string;
  columns: { header: string; type: CellType }[];
  batches: AsyncIterable<Cell[][]>;
}

export interface Download {
  name: string;
  contentType: string;
  body: ReadableStream<Uint8Array>;
}

export type JournalAccounts = Record<Account, { name: string; code?: string }>;

/** Where Xero needs something else than the journal's accounts give it. */
export interface XeroSettings {
  /** The name of the tax rate for a line with no VAT. */
  untaxed?: string;
  accounts?: Partial<Record<Account, { code?: string; taxRate?: string }>>;
}

export interface JournalSettings {
  accounts: JournalAccounts;
  xero: XeroSettings;
  /** The day from which the organization is registered for VAT. */
  vatFrom: string | null;
}

export const DESTINATION_KEYS = [
  "xero",
  "xero_float",
  "xero_clearing",
  "quickbooks",
  "sage_float",
  "sage_clearing",
  "hledger",
  "journal",
] as const;

export type Destination = (typeof DESTINATION_KEYS)[number];

/** What one entry of the journal stands for. */
export type Detail = "movement" | "day";
