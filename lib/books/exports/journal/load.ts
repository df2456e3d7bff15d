import { and, between, desc, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import { db, type Executor, type Transaction } from "@/db/client";
import { exportedPostings, type JournalExport, journalExports } from "@/db/schema/journal";
import { postings } from "@/db/schema/ledger";
import type { Owner } from "@/lib/base/types/access";
import type { Destination } from "@/lib/base/types/exports";
import { ownedBy } from "@/lib/platform/access/owned";
import { type Entry, postingEntry, type Total, totalEntry } from "./entry";

export async function latestExport(
  tx: Executor,
  owner: Owner,
  destination: Destination,
): Promise<JournalExport | undefined> {
  const [latest] = await tx
    .select()
    .from(journalExports)
    .where(and(ownedBy(journalExports, owner), eq(journalExports.destination, destination)))
    .orderBy(desc(journalExports.number))
    .limit(1);
  return latest;
}

/** Exports are made and forgotten one at a time, and not during an erasure, whose name they would copy. */
export async function lockExports(tx: Transaction, owner: Owner): Promise<void> {
  const name = `journal:${owner.organizationId}:${owner.mode}`;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

/** Some postings, added up by day, kind and accounts. Corrections have totals of their own. */
export function totalsOf(tx: Executor, which: SQL | undefined): Promise<Total[]> {
  const { day, kind, debit, credit } = postings;
  const corrects = isNotNull(postings.reversalOf).mapWith(Boolean);
  const sums = { count: sql`count(*)`.mapWith(Number), amount: sql`sum(${postings.amount})`.mapWith(Number) };
  return tx
    .select({ id: sql<string>`min(${postings.id})`, day, kind, debit, credit, corrects, ...sums })
    .from(postings)
    .where(which)
    .groupBy(day, kind, debit, credit, corrects)
    .orderBy(day, kind, corrects, debit, credit);
}

export function takenBy(exportId: string): SQL {
  return sql`${postings.id} in (select posting_id from ${exportedPostings} where export_id = ${exportId})`;
}

const BATCH = 2000;

/** An export's entries, the same each time. It throws rather than end early, if the export is forgotten meanwhile. */
export async function* entriesOf({ id, detail, entries }: JournalExport): AsyncGenerator<Entry[]> {
  const { exportId, position, postingId, reference, party } = exportedPostings;
  async function batchAfter(done: number): Promise<Entry[]> {
    if (detail === "day") return (await totalsOf(db(), takenBy(id))).map(totalEntry);
    const rows = await db()
      .select({ posting: postings, reference, party })
      .from(exportedPostings)
      .innerJoin(postings, eq(postings.id, postingId))
      .where(and(eq(exportId, id), between(position, done + 1, done + BATCH)))
      .orderBy(position);
    return rows.map((row) => postingEntry(row.posting, row.reference, row.party));
  }

  for (let done = 0; done < entries; ) {
    const batch = await batchAfter(done);
    if (batch.length === 0) throw new Error("The export was forgotten while its file was read.");
    yield batch;
    done += batch.length;
  }
}
