import { and, eq, inArray, isNull, ne, notExists } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { type Posting, postings } from "@/db/schema/ledger";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { inParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import type { LineMeaning } from "@/lib/base/types/explanations";
import { reviewFloats } from "@/lib/books/float/review";
import { requireOpen } from "@/lib/ledger/closed";
import { post } from "@/lib/ledger/post";
import type { By } from "@/lib/parties/debts/change";
import { type Money, receivedAs, releaseTender, tender } from "@/lib/parties/debts/tender";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { BOOKINGS, booksToFloat } from "./rules";

// Whoever calls these holds `lockLines`.

export interface Explanation {
  meaning: LineMeaning;
  connectionId: string | null;
  /** Without one, a line keeps the words that it has. */
  note?: string;
}

const reversals = alias(postings, "reversals");

/** Explains lines and books them: as a person, or by a rule if the actor is Paydesk. */
export async function saveExplanation(
  tx: Transaction,
  by: By,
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
export async function unbookExplanations(tx: Transaction, owner: By, lines: BankLine[]): Promise<void> {
  for await (const part of inParts(lines.filter(({ meaning }) => meaning)))
    await takeBack(tx, owner, await standingOf(tx, part));
  for (const money of await moneyIn(tx, lines)) await releaseTender(tx, owner, money);
  if (lines.some(({ meaning }) => booksToFloat(meaning))) await reviewFloats(tx, owner);
}

/** Brings the postings of explained lines into line with the days and amounts that a later statement has given them. */
export async function rebookExplanations(tx: Transaction, owner: By, ids: string[]): Promise<void> {
  for await (const part of inParts(ids)) {
    const lines = (await tx.select().from(bankLines).where(inArray(bankLines.id, part))).filter((line) => line.meaning);
    const byId = new Map(lines.map((line) => [line.id, line]));
    const outdated = (await standingOf(tx, lines)).filter(({ sourceId, amount, happenedAt }) => {
      const line = byId.get(sourceId);
      return line && (Math.abs(line.amount) !== amount || !happenedAt.toISOString().startsWith(line.day));
    });
    await takeBack(tx, owner, outdated);
    await Promise.all(lines.map((line) => book(tx, line)));
    for (const money of await moneyIn(tx, lines)) await tender(tx, owner, money);
    if (lines.some(({ meaning }) => booksToFloat(meaning))) await reviewFloats(tx, owner);
  }
}

const idsOf = (lines: BankLine[]) => lines.map(({ id }) => id);

/** Those of the lines that are on a customer's account, in the order of their customers' locks. */
async function moneyIn(tx: Transaction, lines: BankLine[]): Promise<Money[]> {
  const theirs = new Map(lines.filter(({ meaning }) => meaning === "customer").map((line) => [line.id, line]));
  if (theirs.size === 0) return [];
  const held = await tx
    .select()
    .from(tenders)
    .where(inArray(tenders.id, [...theirs.keys()]))
    .orderBy(tenders.customerId);
  return held.flatMap(({ id, customerId }) => {
    const line = theirs.get(id);
    return line ? receivedAs(line, customerId) : [];
  });
}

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
    .where(
      and(
        inArray(postings.sourceId, idsOf(lines)),
        ne(postings.kind, "credit"),
        isNull(postings.reversalOf),
        notExists(reversed),
      ),
    )
    .orderBy(postings.day);
}

/** Each comes off on the day on which it was booked, which for a line of a closed month is not the line's. */
async function takeBack(tx: Transaction, owner: Owner, oldestFirst: Posting[]): Promise<void> {
  if (oldestFirst[0]) await requireOpen(tx, owner, oldestFirst[0].day);
  await Promise.all(oldestFirst.map((old) => post(tx, { ...old, id: old.sourceId }, {}, old.createdAt)));
}
