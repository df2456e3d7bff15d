import { and, eq, inArray, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Match, matches, matchItems } from "@/db/schema/matches";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { counted } from "@/lib/base/counts";
import { addDays, laterDay } from "@/lib/base/days";
import { invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { Account } from "@/lib/base/types/ledger";
import { closedUntil } from "@/lib/ledger/closed";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { newRow } from "@/lib/platform/access/owned";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { insertRow } from "@/lib/platform/rows";
import { bookLines } from "./book";
import { type Choice, groupedItems, type Scope } from "./choices";

export const sumOf = (rows: { amount: number }[]): number => rows.reduce((sum, { amount }) => sum + amount, 0);

/** That day, or the first open one after it. */
export async function bookedOn(tx: Transaction, owner: Owner, day: string): Promise<string> {
  const closed = await closedUntil(tx, owner);
  return closed ? laterDay(day, addDays(closed, 1)) : day;
}

type Terms = Pick<Match, "connectionId" | "account" | "day" | "difference"> & {
  settlementId?: string;
  bookedTo?: Account;
};

/** Writes a match and its items. A group's members never leave the database. The caller holds `lockLines`. */
export async function insertMatch(tx: Transaction, scope: Scope, choices: Choice[], terms: Terms): Promise<Match> {
  const match = await insertRow(tx, matches, {
    ...newRow("match", scope.owner),
    ...terms,
    day: await bookedOn(tx, scope.owner, terms.day),
    amount: sumOf(choices),
    takings: choices.reduce((sum, { takings }) => sum + takings, 0),
    bookedTo: terms.difference === 0 ? null : terms.bookedTo,
  });
  const singles = choices.flatMap(({ group, recordId, amount }) =>
    group || !recordId
      ? []
      : { matchId: match.id, objectId: recordId, amount, direction: amount > 0 ? ("in" as const) : ("out" as const) },
  );
  if (singles.length > 0) await tx.insert(matchItems).values(singles);
  for (const { key, count, amount } of choices.filter(({ group }) => group)) {
    const [added] = await tx.execute<{ count: number; amount: number }>(sql`
      with added as (
        insert into match_items (object_id, direction, match_id, amount, group_key)
        select id, split_part(key, ':', 2), ${match.id}, amount, group_key from ${groupedItems(scope)} item
        where group_key = ${key} order by id
        returning amount)
      select count(*)::int as count, sum(amount)::float8 as amount from added`);
    if (added?.count !== count || added.amount !== amount)
      throw invalidField("to", "One of these is part of another, or has just changed. Choose again.");
  }
  return match;
}

export function describeBooked({ difference, bookedTo }: Match): string | null {
  return bookedTo && `A difference of ${formatMoney(Math.abs(difference))} was booked to ${ACCOUNT_NAMES[bookedTo]}.`;
}

/** Matches unmatched lines to open choices of one connection and account, and posts what that adds. */
export async function saveMatch(
  tx: Transaction,
  actor: Actor,
  scope: Scope,
  { lines, choices, bookedTo }: { lines: BankLine[]; choices: Choice[]; bookedTo?: Account },
): Promise<void> {
  const inOrder = lines.toSorted((a, b) => Number(a.createdAt) - Number(b.createdAt));
  const [[first], [line]] = [choices, inOrder];
  if (!first || !line) return;
  const { connectionId, account, recordId, label } = first;
  const difference = sumOf(lines) - sumOf(choices);
  const match = await insertMatch(tx, scope, choices, { connectionId, account, day: line.day, difference, bookedTo });

  const ids = lines.map(({ id }) => id);
  await tx
    .update(bankLines)
    .set({ status: "matched", matchId: match.id, byHand: actor !== PAYDESK })
    .where(and(inArray(bankLines.id, ids), eq(bankLines.status, "unmatched")));
  if (match.takings !== 0 || difference !== 0) await bookLines(tx, match, inOrder);

  const count = choices.reduce((sum, choice) => sum + choice.count, 0);
  const what = count === 1 && !first.group ? `a ${label.toLowerCase()}` : counted(count, "transaction");
  for (const subjectId of ids) {
    await recordEvent(
      tx,
      { ...scope.owner, actor },
      {
        subjectId,
        parentId: recordId,
        type: "line.matched",
        summary: `A bank statement line was matched to ${what}`,
        detail: describeBooked(match),
      },
    );
  }
}
