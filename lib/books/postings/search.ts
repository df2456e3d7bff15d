import { eq } from "drizzle-orm";
import { adjustments } from "@/db/schema/adjustments";
import { customers } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { creditNotes, invoices, invoiceText, tenders } from "@/db/schema/invoices";
import { postings } from "@/db/schema/ledger";
import { payments, paymentText } from "@/db/schema/payments";
import { payouts, payoutText } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";
import { bankLines } from "@/db/schema/statements";
import type { Owner } from "@/lib/base/types/access";
import { PAYER } from "@/lib/movements/payments/search";
import { type Search, type Source, searchOf } from "@/lib/platform/lists/search";

const to = <Table>(table: Table) => ({ key: postings.sourceId, table });

const INVOICE = { columns: [invoices.reference], indexed: invoiceText(invoices) };
const CREDITED = [to(creditNotes), { key: creditNotes.invoiceId, table: invoices }];
const DEBTOR = { key: invoices.customerId, table: customers };

/** What `postingDetails` shows of each kind of source. */
const SOURCES: Source[] = [
  { columns: [payments.reference], indexed: paymentText(payments), path: [to(payments)] },
  { ...PAYER, path: [to(payments), ...PAYER.path] },
  { columns: [refunds.reference], path: [to(refunds)] },
  { ...PAYER, path: [to(refunds), { key: refunds.paymentId, table: payments }, ...PAYER.path] },
  { columns: payoutText(payouts), path: [to(payouts)] },
  { columns: [deposits.reference], path: [to(deposits)] },
  { columns: [settlements.reference], path: [to(settlements)] },
  { columns: [bankLines.description], path: [to(bankLines)] },
  { columns: [adjustments.note], path: [to(adjustments)] },
  { ...INVOICE, path: [to(invoices)] },
  { ...INVOICE, path: CREDITED },
  { ...PAYER, path: [to(invoices), DEBTOR] },
  { ...PAYER, path: [...CREDITED, DEBTOR] },
  { ...PAYER, path: [to(tenders), { key: tenders.customerId, table: customers }] },
];

export function searchPostings(owner: Owner, q: string | undefined): Search | undefined {
  return searchOf(owner, postings, q, SOURCES, q ? [eq(postings.id, q), eq(postings.sourceId, q)] : []);
}
