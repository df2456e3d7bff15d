export const INVOICE_STATUSES = ["open", "paid", "void", "written_off"] as const;
export type InvoiceStatus = (typeof INVOICE_STATUSES)[number];

/** `accounting` is a file from accounting software, which has booked the sale already. */
export const INVOICE_ORIGINS = ["form", "api", "file", "accounting", "mandate"] as const;
export type InvoiceOrigin = (typeof INVOICE_ORIGINS)[number];

export const TENDER_STATES = ["pending", "received", "ended"] as const;
export type TenderState = (typeof TENDER_STATES)[number];

export interface InvoiceLine {
  description: string;
  /** As a decimal: `2.5` */
  quantity: string;
  /** As it was entered, if it was: before VAT where `vatAdded`, and otherwise with it. */
  unitPrice?: number;
  vatAdded?: boolean;
  /** For the whole line, with its VAT. */
  amount: number;
  vat: number;
}

/** The merchant's own keys and values, which Paydesk only keeps and hands back. */
export type Metadata = Record<string, string>;
