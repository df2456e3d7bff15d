import { and, eq, inArray, isNull, notExists } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/client";
import { type Posting, postings } from "@/db/schema/ledger";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { inParts } from "@/lib/base/parts";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { Meaning } from "@/lib/base/types/explanations";
import { reviewFloats } from "@/lib/books/float/review";
import { requireOpen } from "@/lib/ledger/closed";
import { post } from "@/lib/ledger/post";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { BOOKINGS, booksToFloat } from "./rules";

// Whoever calls these holds `lockLines`.

export interface Explanation {
  meaning: Meaning;
  connectionId: string | null;
  /** Without one, a line keeps the words that it has. */
  note?: string;
}

const reversals = alias(postings, "reversals");

/** Explains lines and books them: as a person, or by a rule if the actor is Paydesk. */
export async function saveExplanation(
  tx: Transaction,
  by: Owner & { actor: Actor },
  lines: BankLine[],
  { meaning, connectionId, note }: Explanation,
): Promise<void> {
  const byHand = by.actor !== PAYDESK;
  for await (const part of inParts(lines)) {
    const saved = await tx
      .update(bankLines)
      .set({ status: "explained", meaning, connectionId, explanation: note, byHand })
      .where(inArray(bankLines.id, idsOf(part)))
      .returning();
    const event = {
      type: "line.explained",
      summary: `A bank statement line was explained${byHand ? "" : " by a rule"}`,
      detail: `${BOOKINGS[meaning].label}.`,
    };
    await Promise.all(saved.flatMap((line) => [book(tx, line), recordEvent(tx, by, { subjectId: line.id, ...event })]));
  }
  if (lines.length > 0 && booksToFloat(meaning)) await reviewFloats(tx, by);
}

/** Takes back what these lines' explanations booked, unless any of it is in a closed month. */
export async function unbookExplanations(tx: Transaction, owner: Owner, lines: BankLine[]): Promise<void> {
  for await (const part of inParts(lines.filter(({ meaning }) => meaning)))
    await takeBack(tx, owner, await standingOf(tx, part));
  if (lines.some(({ meaning }) => booksToFloat(meaning))) await reviewFloats(tx, owner);
}

/** Brings the postings of explained lines into line with the days and amounts that a later statement has given them. */
export async function rebookExplanations(tx: Transaction, owner: Owner, ids: string[]): Promise<void> {
  for await (const part of inParts(ids)) {
    const lines = (await tx.select().from(bankLines).where(inArray(bankLines.id, part))).filter((line) => line.meaning);
    const byId = new Map(lines.map((line) => [line.id, line]));
    const outdated = (await standingOf(tx, lines)).filter(({ sourceId, amount, happenedAt }) => {
      const line = byId.get(sourceId);
      return line && (Math.abs(line.amount) !== amount || !happenedAt.toISOString().startsWith(line.day));
    });
    await takeBack(tx, owner, outdated);
    await Promise.all(lines.map((line) => book(tx, line)));
    if (lines.some(({ meaning }) => booksToFloat(meaning))) await reviewFloats(tx, owner);
  }
}

const idsOf = (lines: BankLine[]) => lines.map(({ id }) => id);

function book(tx: Transaction, line: BankLine): Promise<Posting[]> {
  const books = line.meaning && BOOKINGS[line.meaning].books;
  const { amount, createdAt: at } = line;
  return post(tx, line, books ? { [books.kind]: { amount, at, debit: "bank", credit: books.account } } : {});
}

function standingOf(tx: Transaction, lines: BankLine[]): Promise<Posting[]> {
  const reversed = tx.select({ id: reversals.id }).from(reversals).where(eq(reversals.reversalOf, postings.id));
  return tx
    .select()
    .from(postings)
    .where(and(inArray(postings.sourceId, idsOf(lines)), isNull(postings.reversalOf), notExists(reversed)))
    .orderBy(postings.day);
}

/** Each comes off on the day on which it was booked, which for a line of a closed month is not the line's. */
async function takeBack(tx: Transaction, owner: Owner, oldestFirst: Posting[]): Promise<void> {
  if (oldestFirst[0]) await requireOpen(tx, owner, oldestFirst[0].day);
  await Promise.all(oldestFirst.map((old) => post(tx, { ...old, id: old.sourceId }, {}, old.createdAt)));
}
