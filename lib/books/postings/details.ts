import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type Posting, postings } from "@/db/schema/ledger";
import { ID_KINDS, type IdKind } from "@/lib/base/ids";

/** What a posting's source says of itself now. The party is its customer or beneficiary; a payout may have only a name. */
export interface SourceDetails {
  reference: string | null;
  partyId: string | null;
  partyName: string | null;
  /** A credit note is shown on its invoice's page. */
  invoiceId?: string;
}

export type PostingDetails = Posting & { source: SourceDetails };

const NAMELESS = sql`null, null`;

/** Money that has no customer of its own has the one whose account it is on. */
const onAccount = (table: string) =>
  sql.raw(
    `c.id, c.name from ${table} s left join tenders t on t.id = s.id left join customers c on c.id = t.customer_id`,
  );

/** For each kind of source: its reference, party id and party name, from a table called `s`. */
const SOURCES: Partial<Record<IdKind, SQL>> = {
  payment: sql`s.reference, c.id, c.name from payments s left join customers c on c.id = s.customer_id`,
  refund: sql`s.reference, c.id, c.name
    from refunds s join payments p on p.id = s.payment_id left join customers c on c.id = p.customer_id`,
  payout: sql`s.reference, coalesce(c.id, s.beneficiary_id, a.customer_id), coalesce(c.name, s.name)
    from payouts s left join linked_accounts a on a.id = s.account_id
    left join tenders t on t.id = s.credit_of left join customers c on c.id = t.customer_id`,
  deposit: sql`s.reference, ${onAccount("deposits")}`,
  settlement: sql`s.reference, ${NAMELESS} from settlements s`,
  line: sql`s.description, ${onAccount("bank_lines")}`,
  adjustment: sql`s.note, ${NAMELESS} from adjustments s`,
  invoice: sql`s.reference, c.id, c.name from invoices s join customers c on c.id = s.customer_id`,
  creditNote: sql`i.reference, c.id, c.name, i.id as "invoiceId"
    from credit_notes s join invoices i on i.id = s.invoice_id join customers c on c.id = i.customer_id`,
};

const lookUps = Object.entries(SOURCES).map(
  ([kind, select]) => sql`when ${sql.raw(`'${ID_KINDS[kind as IdKind].prefix}'`)} then (
    select to_json(found) from (select ${select} where s.id = ${postings.sourceId})
    found ("reference", "partyId", "partyName"))`,
);

// In the select list, so that only the rows that a limit keeps are looked up, and each in one table.
export const postingSource = sql<SourceDetails>`coalesce(
  case left(${sql`${postings.sourceId}`}, 3) ${sql.join(lookUps, sql` `)} end,
  '{"reference": null, "partyId": null, "partyName": null}')`;

/** A query of postings with their sources' details. The caller adds the owner's condition, the order and a limit. */
export function postingDetails(tx: Executor) {
  return tx.select({ ...getTableColumns(postings), source: postingSource }).from(postings);
}
