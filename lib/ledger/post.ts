import { and, eq, inArray, ne } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Posting, postings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import type { Owner } from "@/lib/base/types/access";
import type { PostingKind, Sides } from "@/lib/base/types/ledger";
import type { Method } from "@/lib/base/types/movements";
import { RULES } from "./rules";

export type Source = Owner & { id: string; connectionId?: string | null };

/** A posting that a source should have. A negative amount goes the other way, and nought is none. */
export interface Wanted extends Partial<Sides> {
  amount: number;
  /** Counts only when it is first posted. */
  at: Date;
  method?: Method;
}

export type ByKind<Value> = Partial<Record<PostingKind, Value>>;

type Columns = Pick<Posting, "debit" | "credit" | "amount" | "method" | "connectionId">;

/**
 * Makes a source's postings say what is `wanted`, by adding to them, so the balances follow from the source's state
 * alone and a repeat adds nothing. A posting that differs is taken back and made again on its own day. One that is no
 * longer wanted is taken back on its own day too, or at `withdrawnAt`. The caller holds the source's lock.
 */
export async function post(
  tx: Transaction,
  source: Source,
  wanted: ByKind<Wanted> | ((standing: ByKind<Posting>) => ByKind<Wanted>),
  withdrawnAt?: Date,
): Promise<Posting[]> {
  // A source's credit rises and falls by `append`.
  const held = await tx
    .select()
    .from(postings)
    .where(and(eq(postings.sourceId, source.id), ne(postings.kind, "credit")));
  const standing: ByKind<Posting> = {};
  for (const posting of held) {
    if (!posting.reversalOf && !held.some(({ reversalOf }) => reversalOf === posting.id))
      standing[posting.kind] = posting;
  }
  const goal = typeof wanted === "function" ? wanted(standing) : wanted;

  const { organizationId, mode, id: sourceId } = source;
  const rows: (typeof postings.$inferInsert)[] = [];
  for (const kind of Object.keys({ ...standing, ...goal }) as PostingKind[]) {
    const [old, want] = [standing[kind], goal[kind]];
    const entry = want && entryOf(source, kind, want);
    if (old && entry && (Object.keys(entry) as (keyof Columns)[]).every((key) => old[key] === entry[key])) continue;

    let number = held.filter((posting) => posting.kind === kind).length;
    const add = (columns: Columns, happenedAt: Date, reversalOf?: string) => {
      const row = { organizationId, mode, sourceId, kind, number: number++, happenedAt, recordedAt: now() };
      rows.push({ ...row, ...columns, reversalOf });
    };
    if (old) {
      const { debit, credit, amount, method, connectionId, happenedAt } = old;
      const at = !entry && withdrawnAt && withdrawnAt > happenedAt ? withdrawnAt : happenedAt;
      add({ debit: credit, credit: debit, amount, method, connectionId }, at, old.id);
    }
    if (entry) add(entry, old?.happenedAt ?? want.at);
  }
  return rows.length > 0 ? tx.insert(postings).values(rows).returning() : [];
}

export type Entry = Wanted & { source: Source; kind: PostingKind };

/**
 * Adds postings that each stand on their own day: the rises and falls of an amount that changes over time. The caller
 * holds the sources' locks, and stores that amount with them, so that a repeat finds no change to post.
 */
export async function append(tx: Transaction, entries: Entry[]): Promise<void> {
  const due = entries.filter(({ amount }) => amount !== 0);
  if (due.length === 0) return;
  const { sourceId, kind } = postings;
  const held = await tx
    .select({ sourceId, kind })
    .from(postings)
    .where(
      inArray(
        sourceId,
        due.map(({ source }) => source.id),
      ),
    );
  const rows = due.flatMap(({ source, kind, ...want }) => {
    const number = held.filter((posting) => posting.sourceId === source.id && posting.kind === kind).length;
    const row = { organizationId: source.organizationId, mode: source.mode, sourceId: source.id, kind, number };
    const columns = entryOf(source, kind, want);
    return columns ? { ...row, ...columns, happenedAt: want.at, recordedAt: now() } : [];
  });
  await tx.insert(postings).values(rows);
}

function entryOf(source: Source, kind: PostingKind, want: Wanted): Columns | undefined {
  const { debit = RULES[kind].debit, credit = RULES[kind].credit, amount, method = "" } = want;
  if (amount === 0) return;
  const sides = amount > 0 ? { debit, credit } : { debit: credit, credit: debit };
  return { ...sides, amount: Math.abs(amount), method, connectionId: source.connectionId ?? "" };
}
