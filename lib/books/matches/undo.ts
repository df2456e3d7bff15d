import { and, eq, inArray, isNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type Match, matches, matchItems } from "@/db/schema/matches";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import type { Settlement } from "@/db/schema/settlements";
import { type BankLine, bankLines } from "@/db/schema/statements";
import type { Actor, Owner } from "@/lib/base/types/access";
import { lockLines } from "@/lib/books/lines/load";
import { requireOpen } from "@/lib/ledger/closed";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { findRow, updateRow } from "@/lib/platform/rows";
import { bookLines, bookSettlement, linesOfMatch, unbookLines } from "./book";
import { bookedOn } from "./save";

type By = Owner & { actor: Actor };

/** Without a `reason` it is a person's decision, and Paydesk does not match those lines by itself again. */
export async function undoMatch(tx: Transaction, by: By, match: Match, reason?: string): Promise<void> {
  const lines = await linesOfMatch(tx, match.id);
  const single = await findRow(tx, matchItems, and(eq(matchItems.matchId, match.id), isNull(matchItems.groupKey)));
  await tx
    .update(bankLines)
    .set({ status: "unmatched", matchId: null, byHand: !reason })
    .where(eq(bankLines.matchId, match.id));
  await tx.delete(matches).where(eq(matches.id, match.id));

  await unbookLines(tx, match, lines);
  for (const line of lines) {
    await recordEvent(tx, by, {
      subjectId: line.id,
      parentId: single?.objectId,
      type: "line.reopened",
      summary: "A bank statement line was unmatched",
      detail: reason,
    });
  }
  if (!match.settlementId) return;
  await bookSettlement(tx, match.settlementId);
  await recordEvent(tx, by, {
    subjectId: match.settlementId,
    type: "settlement.reopened",
    summary: "The booking of a settlement's difference was undone",
    detail: reason,
  });
}

async function* openMatchesOf(tx: Transaction, lines: BankLine[]): AsyncGenerator<Match> {
  for (const id of new Set(lines.flatMap(({ matchId }) => matchId ?? []))) {
    // It may have been undone already, through another of its lines.
    const match = await findRow(tx, matches, eq(matches.id, id));
    if (!match) continue;
    await requireOpen(tx, match, match.day);
    yield match;
  }
}

/** Undoes the matches of these lines, unless one is booked in a closed month. The caller holds `lockLines`. */
export async function unmatchLines(tx: Transaction, by: By, lines: BankLine[], reason?: string): Promise<void> {
  for await (const match of openMatchesOf(tx, lines)) await undoMatch(tx, by, match, reason);
}

/** Moves the postings of matched lines whose days have been corrected. */
export async function redateMatches(tx: Transaction, corrected: BankLine[]): Promise<void> {
  for await (const match of openMatchesOf(tx, corrected)) {
    const lines = await linesOfMatch(tx, match.id);
    await unbookLines(tx, match, lines);
    await bookLines(tx, match, lines);
    if (lines[0]) await updateRow(tx, matches, match.id, { day: await bookedOn(tx, match, lines[0].day) });
  }
}

/**
 * A paid settlement clears its payments and refunds, so a match that has cleared one of them gives way. That is the provider's
 * news and no decision, so a closed month does not stop it: the correction is booked on the first open day.
 */
export async function yieldToSettlement(settlement: Settlement): Promise<void> {
  if (settlement.status !== "succeeded") return;
  await db().transaction(async (tx) => {
    await lockLines(tx, settlement);
    const holding = (table: typeof payments | typeof refunds, direction: "in" | "out") =>
      tx
        .select({ id: matchItems.matchId })
        .from(matchItems)
        .innerJoin(table, eq(table.id, matchItems.objectId))
        .where(and(eq(table.settlementId, settlement.id), eq(matchItems.direction, direction)));
    const holders = holding(payments, "in").union(holding(refunds, "out"));
    const reason = "A settlement has turned out to hold something that it was matched to.";
    for (const match of await tx.select().from(matches).where(inArray(matches.id, holders)))
      await undoMatch(tx, { ...settlement, actor: PAYDESK }, match, reason);
  });
}
