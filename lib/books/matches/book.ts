import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Match } from "@/db/schema/matches";
import { settlements } from "@/db/schema/settlements";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { reviewFloats } from "@/lib/books/float/review";
import { type ByKind, post, type Wanted } from "@/lib/ledger/post";
import { loadRow } from "@/lib/platform/rows";

function differenceOf({ account, difference, bookedTo }: Match, at: Date): ByKind<Wanted> {
  if (!bookedTo) return {};
  return { [bookedTo === "fees" ? "fee" : "explained"]: { amount: difference, debit: account, credit: bookedTo, at } };
}

export function linesOfMatch(tx: Pick<Transaction, "select">, id: string): Promise<BankLine[]> {
  return tx.select().from(bankLines).where(eq(bankLines.matchId, id)).orderBy(bankLines.createdAt);
}

/** Posts what a match adds to its objects' own postings: takings that leave clearing, and a difference. */
export async function bookLines(tx: Transaction, match: Match, lines: BankLine[]): Promise<void> {
  let left = match.takings;
  for (const line of lines) {
    const [last, at] = [line === lines.at(-1), line.createdAt];
    // Takings that were banked in parts leave clearing on each part's own day.
    const amount = last ? left : match.takings === match.amount ? line.amount : 0;
    left -= amount;
    const source = { ...line, connectionId: match.connectionId };
    await post(tx, source, { takings: { amount, at }, ...(last && differenceOf(match, at)) });
  }
  await reviewFloatOf(tx, match);
}

/** Takes back what `bookLines` posted. */
export async function unbookLines(tx: Transaction, match: Match, lines: BankLine[]): Promise<void> {
  for (const line of lines) await post(tx, line, {});
  await reviewFloatOf(tx, match);
}

async function reviewFloatOf(tx: Transaction, match: Match): Promise<void> {
  if (match.account === "float" && match.bookedTo) await reviewFloats(tx, match);
}

/** A paid settlement's postings, with the difference that a match books or, without one, with none. */
export async function bookSettlement(tx: Transaction, id: string, match?: Match): Promise<void> {
  const settlement = await loadRow(tx, settlements, id, "settlement", "no key update");
  const { amount, statusAt: at } = settlement;
  await post(tx, settlement, { settlement: { amount, at }, ...(match && differenceOf(match, at)) });
}
