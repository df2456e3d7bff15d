import { and, eq, inArray, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { matchItems } from "@/db/schema/matches";
import { bankLines } from "@/db/schema/statements";
import { AppError, invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { lockLines, ownLine } from "@/lib/books/lines/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { choicesNamed } from "./choices";
import { matchInput, NOT_OPEN, requireConfirmed, several } from "./input";
import { besideLine, scopeOfLine } from "./offer";
import { saveMatch, sumOf } from "./save";

const schema = matchInput.extend({ lines: several("a line's id") });

/** Matches a line, and any `lines` beside it, to what a person chose. The same request twice changes nothing. */
export async function matchLine(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const request = parseInput(schema, input);
  const { id, to, bookedTo } = request;
  return db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const line = await ownLine(tx, ctx, id);
    if (line.matchId && (await holdsExactly(tx, line.matchId, to))) return { id };
    if (line.status !== "unmatched")
      throw new AppError("conflict", `This line has been ${line.status} already. Reload the page to see how.`);

    const others = await tx
      .select()
      .from(bankLines)
      .where(and(besideLine(line), inArray(bankLines.id, request.lines)));
    const scope = scopeOfLine(line);
    const choices = await choicesNamed(tx, scope, to);
    if (!choices || others.length < request.lines.length) throw invalidField("to", NOT_OPEN);
    if (choices.length === 0) throw invalidField("to", "Choose what this line is.");
    if (new Set(choices.map(({ account }) => account)).size > 1)
      throw invalidField("to", "Some of these went through the float, and some through your bank. Match them apart.");
    if (new Set(choices.map(({ connectionId }) => connectionId)).size > 1)
      throw invalidField("to", "These are of different connections. Match them apart.");

    const lines = [line, ...others];
    if (sumOf(lines) * sumOf(choices) < 0)
      throw invalidField("to", "Money that came in cannot be matched to money that went out.");
    requireConfirmed(sumOf(lines) - sumOf(choices), request);
    await saveMatch(tx, ctx.actor, scope, { lines, choices, bookedTo });
    return { id };
  });
}

async function holdsExactly(tx: Transaction, matchId: string, keys: string[]): Promise<boolean> {
  const { groupKey, objectId, direction } = matchItems;
  const held = await tx
    .selectDistinct({ key: sql<string>`coalesce(${groupKey}, ${objectId} || ':' || ${direction})` })
    .from(matchItems)
    .where(eq(matchItems.matchId, matchId));
  return held.length === keys.length && held.every(({ key }) => keys.includes(key));
}
