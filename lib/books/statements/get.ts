import { and, desc, eq, lt, ne, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { matches } from "@/db/schema/matches";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { ownLine } from "@/lib/books/lines/load";
import { detailOf, type MatchDetail } from "@/lib/books/matches/get";
import { type Offered, offeredFor } from "@/lib/books/matches/offer";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { findRow } from "@/lib/platform/rows";

interface LineDetail {
  line: BankLine;
  match: MatchDetail | null;
  candidates: Offered[];
  /** The unmatched line to turn to after this one. */
  nextId: string | null;
  activity: Activity;
}

export async function getBankLine(ctx: Context, id: string): Promise<LineDetail> {
  authorize(ctx, "settlements.read");
  const line = await ownLine(db(), ctx, id);
  const candidates = line.status === "unmatched" ? await offeredFor(db(), line) : [];
  const held = line.matchId && (await findRow(db(), matches, eq(matches.id, line.matchId)));
  const match = held ? await detailOf(held) : null;
  return { line, match, candidates, nextId: await nextUnmatched(line), activity: await activityOf(ctx, id) };
}

/** The next one down the list, and from its end the first. */
async function nextUnmatched(line: BankLine): Promise<string | null> {
  const first = async (among?: SQL) => {
    const [next] = await db()
      .select({ id: bankLines.id })
      .from(bankLines)
      .where(and(ownedBy(bankLines, line), eq(bankLines.status, "unmatched"), ne(bankLines.id, line.id), among))
      .orderBy(desc(bankLines.createdAt))
      .limit(1);
    return next?.id;
  };
  return (await first(lt(bankLines.createdAt, line.createdAt))) ?? (await first()) ?? null;
}
