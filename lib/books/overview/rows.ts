import { sql } from "drizzle-orm";
import { QueryBuilder } from "drizzle-orm/pg-core";
import { postings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { CURRENCY } from "@/lib/base/money/format";
import type { RowKind } from "./figures";

const references = [
  ...["payments", "refunds", "payouts", "deposits"].map((table) => `reference from ${table}`),
  "description from bank_lines",
].map((column) => `(select ${column} where id = postings.source_id)`);

const posted = new QueryBuilder({ casing: "snake_case" })
  .select({
    id: postings.id,
    organizationId: postings.organizationId,
    mode: postings.mode,
    createdAt: postings.createdAt,
    sourceId: postings.sourceId,
    method: postings.method,
    amount: postings.amount,
    kind: sql<RowKind>`${postings.kind}`.as("kind"),
    reason: sql<string>`''::text`.as("reason"),
    reference: sql<string>`coalesce(${sql.raw(references.join())}, '')`.as("reference"),
    correction: sql<boolean>`${postings.reversalOf} is not null`.as("correction"),
    // A posting and its correction on one day add nothing to any figure.
    counts: sql<boolean>`not exists (select from postings other
      where other.source_id = postings.source_id and other.day = postings.day
        and (other.reversal_of = postings.id or other.id = postings.reversal_of))`.as("counts"),
  })
  .from(postings);

const failed = new QueryBuilder({ casing: "snake_case" })
  .select({
    id: payments.id,
    organizationId: payments.organizationId,
    mode: payments.mode,
    createdAt: payments.statusAt,
    sourceId: payments.id,
    method: payments.method,
    amount: payments.amount,
    kind: sql<RowKind>`'failure'::text`,
    reason: sql<string>`failure_reason(${payments.status}, ${payments.statusReason})`,
    reference: payments.reference,
    correction: sql<boolean>`false`,
    counts: sql<boolean>`${payments.status} in ('failed', 'expired') and ${payments.currency} = ${CURRENCY}`,
  })
  .from(payments);

/**
 * Where `counts` holds, what the daily totals are made of. That is a column, because PostgreSQL merges the two halves by
 * their indexes only if neither has a condition of its own.
 */
export const rows = posted.unionAll(failed).as("rows");
