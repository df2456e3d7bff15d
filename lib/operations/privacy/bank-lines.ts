import { and, ne, or, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type BankLine, bankLines } from "@/db/schema/statements";
import type { Owner } from "@/lib/base/types/access";
import { mentions } from "@/lib/books/lines/text";
import { ownedBy } from "@/lib/platform/access/owned";
import type { Recognizer } from "@/lib/platform/erasures/text";

interface Movement {
  id: string;
  amount: number;
  reference: string;
}

/** The lines that are matched to a person's own movements, and unmatched ones that name them and have one of their amounts. */
export async function linesOf(
  tx: Transaction,
  owner: Owner,
  { names, identifies, scrub }: Recognizer,
  movements: Movement[],
): Promise<BankLine[]> {
  const matched = sql`${bankLines.matchId} = any(array(select match_id from match_items
    where group_key is null and object_id = any(${`{${movements.map(({ id }) => id)}}`}::text[])))`;
  const alike = sql`abs(${bankLines.amount}) = any(${`{${movements.map(({ amount }) => amount)}}`}::bigint[])`;
  const lines = await tx
    .select()
    .from(bankLines)
    .where(and(ownedBy(bankLines, owner), or(matched, and(ne(bankLines.status, "matched"), alike))));
  const named = movements.filter(({ reference }) => scrub(reference) !== reference);
  return lines.filter(
    ({ matchId, amount, description }) =>
      matchId ||
      names(description) ||
      identifies(description) ||
      named.some((each) => each.amount === Math.abs(amount) && mentions(description, each.reference)),
  );
}
