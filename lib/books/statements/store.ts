import { inArray, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { bankLines, statementEntries } from "@/db/schema/statements";
import { inParts, mapInParts } from "@/lib/base/parts";
import type { FileLine } from "@/lib/base/types/statements";
import { rebookExplanations, unbookExplanations } from "@/lib/books/explanations/book";
import { redateMatches, unmatchLines } from "@/lib/books/matches/undo";
import type { Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { ERASED } from "@/lib/platform/erasures/text";
import type { Held, Overlap } from "./overlap";
import { isErased, wasWorded } from "./pairing";

/** Adds a statement's new lines, puts right those that were misread, and notes that the statement holds them all. Returns the file's lines by id. */
export async function storeLines(
  tx: Transaction,
  ctx: Context,
  { id: statementId, account }: { id: string; account: string },
  lines: FileLine[],
  { pairs, outdated, withdrawn }: Overlap,
): Promise<Map<string, FileLine | undefined>> {
  /** The stored line that had this one folded into its amount. */
  const foldedIn = (index: number): Held | undefined => {
    const [stored, main, fee] = [pairs[index - 1], lines[index - 1], lines[index]];
    return main && fee && fee.amount !== 0 && stored?.amount === main.amount + fee.amount ? stored : undefined;
  };
  const rows = await mapInParts(lines, (line, index) => {
    const { day, amount, format } = line;
    const [stored, whole] = [pairs[index], foldedIn(index)];
    const row = newRow("line", ctx);
    return {
      ...row,
      id: stored?.id ?? row.id,
      ...{ account, day, amount, format },
      description: wordingOf(line, stored ?? whole ?? (line.feeOf && pairs[index - 1])),
      createdAt: new Date(Date.parse(`${day}T11:00:00Z`) + index),
      // What was explained with its fee stays explained.
      ...(whole?.status === "explained" && explainedFee(whole)),
    };
  });

  for await (const part of inParts(rows.filter((_, index) => !pairs[index]))) await tx.insert(bankLines).values(part);
  // A plan kept from when there were few lines would scan them all to check each entry's foreign key.
  await tx.execute(sql`discard plans`);
  for await (const part of inParts(rows.filter((_, index) => pairs[index] && outdated.has(pairs[index])))) {
    await tx.execute(sql`update ${bankLines} as line
      set account = ${account}, day = given.day, amount = given.amount, description = given.description, format = given.format,
        created_at = given."createdAt"
      from json_to_recordset(${JSON.stringify(part)}::text::json)
        as given(id text, day date, amount bigint, description text, format text, "createdAt" timestamptz)
      where line.id = given.id`);
  }
  for await (const part of inParts(rows))
    await tx.insert(statementEntries).values(part.map(({ id }) => ({ statementId, lineId: id })));

  // The statements that held the whole now hold both parts, so that undoing this one leaves their sum as it was.
  const fees = rows.flatMap(({ id }, index) => (foldedIn(index) ? { fee: id, whole: foldedIn(index)?.id } : []));
  for await (const part of inParts(fees)) {
    await tx.execute(sql`insert into ${statementEntries} (statement_id, line_id)
      select entry.statement_id, split.fee
      from json_to_recordset(${JSON.stringify(part)}::text::json) as split(fee text, whole text)
      join ${statementEntries} as entry on entry.line_id = split.whole
      on conflict do nothing`);
  }

  const changed = pairs.flatMap((stored, index) => (stored && stored.amount !== lines[index]?.amount ? stored : []));
  const moved = pairs.flatMap((stored, index) => (stored && stored.day !== lines[index]?.day ? stored : []));
  await unmatchLines(tx, ctx, changed, "A later statement gives it another amount.");
  await unmatchLines(tx, ctx, withdrawn, "It was pending, and a later statement does not have it.");
  await redateMatches(tx, moved);
  await unbookExplanations(tx, ctx, withdrawn);
  await rebookExplanations(tx, ctx, [...[...changed, ...moved].map(({ id }) => id), ...fees.map(({ fee }) => fee)]);
  for await (const part of inParts(withdrawn.map(({ id }) => id)))
    await tx.delete(bankLines).where(inArray(bankLines.id, part));
  return new Map(rows.map(({ id }, index) => [id, lines[index]]));
}

/** A fee is booked only if the line that held it was. */
function explainedFee({
  status,
  meaning,
  explanation,
  byHand,
}: Held): Pick<Held, "status" | "meaning" | "explanation" | "byHand"> {
  return { status, meaning: meaning && meaning !== "nothing" ? "fee" : meaning, explanation, byHand };
}

/** A name that was erased from a line comes back neither in its new wording nor in its fee's. */
function wordingOf(line: FileLine, stored: Held | undefined): string {
  if (!stored || !isErased(stored)) return line.description;
  return wasWorded(stored, line) ? stored.description : ERASED;
}
