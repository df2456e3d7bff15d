import { and, between, eq, notExists, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { payouts } from "@/db/schema/payouts";
import { settlements } from "@/db/schema/settlements";
import { type BankLine, bankLines } from "@/db/schema/statements";
import type { Owner } from "@/lib/base/types/access";
import { mentions } from "@/lib/books/lines/text";
import { ownedBy } from "@/lib/platform/access/owned";

/** A settlement or payout that a line could be. */
export interface Candidate {
  lineId: string;
  description: string;
  id: string;
  reference: string;
  createdAt: Date;
}

const taken = alias(bankLines, "taken");

/**
 * Pairs the chosen lines with what has their amount, has moved money and has no line yet: settlements for
 * credits, payouts for debits. A line may be dated `days` before the object was made or after it was paid.
 */
export async function candidatesFor(
  tx: Executor,
  owner: Owner,
  lines: SQL | undefined,
  days: [number, number],
): Promise<Candidate[]> {
  const sources = [
    { table: settlements, amount: sql`${bankLines.amount}`, holder: taken.settlementId },
    { table: payouts, amount: sql`-${bankLines.amount}`, holder: taken.payoutId },
  ];
  const pairs: Candidate[][] = [];
  for (const { table, amount, holder } of sources) {
    const { id, reference, createdAt } = table;
    const from = sql`${createdAt} - ${days[0]} * interval '1 day'`;
    const to = sql`${table.statusAt} + ${days[1]} * interval '1 day'`;
    pairs.push(
      await tx
        .select({ lineId: bankLines.id, description: bankLines.description, id, reference, createdAt })
        .from(bankLines)
        .innerJoin(table, sql`${table.amount} = ${amount}`)
        .where(
          and(
            ownedBy(bankLines, owner),
            ownedBy(table, owner),
            lines,
            sql`${table.status} in ('succeeded', 'reversed')`,
            between(bankLines.createdAt, from, to),
            notExists(tx.select({ id: taken.id }).from(taken).where(eq(holder, id))),
          ),
        ),
    );
  }
  return pairs.flat();
}

/** What a person may choose from, with those that it names first, then the nearest in time. */
export async function offeredFor(tx: Executor, line: BankLine): Promise<(Candidate & { named: boolean })[]> {
  const distance = ({ createdAt }: Candidate) => Math.abs(createdAt.getTime() - line.createdAt.getTime());
  return (await candidatesFor(tx, line, eq(bankLines.id, line.id), [60, 60]))
    .map((candidate) => ({ ...candidate, named: mentions(line.description, candidate.reference) }))
    .sort((a, b) => Number(b.named) - Number(a.named) || distance(a) - distance(b));
}
