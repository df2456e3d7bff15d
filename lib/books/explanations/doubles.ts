import { and, eq, isNull, not, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type Adjustment, adjustments } from "@/db/schema/adjustments";
import type { BankLine } from "@/db/schema/statements";
import { addDays } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import type { Meaning } from "@/lib/base/types/explanations";
import { linesThatFit } from "@/lib/books/matches/fits";
import { isMatched } from "@/lib/books/matches/items";
import { ownedBy } from "@/lib/platform/access/owned";
import { booksToFloat } from "./rules";

/** A person books a top-up when they notice it, which can be some days from when it was paid. */
const DAYS_APART = 14;

/** For each line that has one, the top-up or withdrawal that a person has booked already and that it could be. */
export async function bookedByHand(tx: Executor, owner: Owner, lines: BankLine[]): Promise<Map<string, Adjustment>> {
  const booked = await tx
    .select()
    .from(adjustments)
    .where(
      and(
        ownedBy(adjustments, owner),
        eq(adjustments.kind, "top_up"),
        isNull(adjustments.takenBackAt),
        sql`-${adjustments.amount} = any(${`{${[...new Set(lines.map(({ amount }) => amount))]}}`}::bigint[])`,
        not(isMatched(adjustments.id, "out")),
      ),
    );
  return new Map(
    lines.flatMap(({ id, amount, day }) => {
      const near = (other: string) => other >= addDays(day, -DAYS_APART) && other <= addDays(day, DAYS_APART);
      const twin = booked.find((each) => each.amount === -amount && near(each.day));
      return twin ? [[id, twin]] : [];
    }),
  );
}

/** Leaves out the lines whose money may be in the books already, which a person must judge one by one. */
export async function withoutDoubles(
  tx: Executor,
  owner: Owner,
  lines: BankLine[],
  meaning: Meaning,
): Promise<BankLine[]> {
  const fitting = await linesThatFit(tx, owner, lines);
  const booked = booksToFloat(meaning) ? await bookedByHand(tx, owner, lines) : undefined;
  return lines.filter(({ id }) => !fitting.has(id) && !booked?.has(id));
}
