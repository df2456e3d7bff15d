import { index, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { Particulars } from "@/lib/base/types/letterhead";
import { instant } from "../columns";
import { invoices } from "./invoices";

/** A tax invoice or credit note whose original has been handed out. Every later PDF is a copy of what it said. */
export const taxDocuments = pgTable(
  "tax_documents",
  {
    /** The invoice's or the credit note's. */
    id: text().primaryKey(),
    invoiceId: text()
      .notNull()
      .references(() => invoices.id),
    particulars: jsonb().$type<Particulars>().notNull(),
    createdAt: instant().notNull(),
    correctedAt: instant(),
  },
  (t) => [index("tax_documents_invoice_idx").on(t.invoiceId)],
);
