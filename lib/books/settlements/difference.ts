import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { matches } from "@/db/schema/matches";
import { settlements } from "@/db/schema/settlements";
import { dayOf } from "@/lib/base/days";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { lockLines } from "@/lib/books/lines/load";
import { bookSettlement } from "@/lib/books/matches/book";
import { choicesNamed } from "@/lib/books/matches/choices";
import { matchInput, NOT_OPEN, requireConfirmed } from "@/lib/books/matches/input";
import { scopeOfSettlement } from "@/lib/books/matches/offer";
import { describeBooked, insertMatch, sumOf } from "@/lib/books/matches/save";
import { undoMatch } from "@/lib/books/matches/undo";
import { requireOpen } from "@/lib/ledger/closed";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, ownedRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { selectSettlements } from "./list";
import { isBookable } from "./words";

const CHOOSE = "Choose at least one settlement.";
const fee = z.object({ id: line("a settlement's id", 40), amount: z.int().positive() });
const feesInput = z.object({ fees: z.array(fee, CHOOSE).min(1, CHOOSE).max(200) });

/** Accounts for a settlement's difference: with what else it holds or had taken off, and with a posting of the rest. */
export async function bookDifference(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const request = parseInput(matchInput, input);
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    await account(tx, ctx, request);
  });
  return { id: request.id };
}

/** Books what each settlement is short by as a fee: all of them, or none if one is no longer as it was shown. */
export async function confirmFees(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const { fees } = parseInput(feesInput, input);
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    for (const { id, amount } of fees) await account(tx, ctx, { id, to: [], difference: -amount, bookedTo: "fees" });
  });
  return found(fees, "settlement");
}

async function account(tx: Transaction, ctx: Context, request: z.output<typeof matchInput>): Promise<void> {
  const { id, to, bookedTo } = request;
  const settlement = found(await selectSettlements(tx).where(ownedRow(settlements, ctx, id)), "settlement");
  const held = await findRow(tx, matches, eq(matches.settlementId, id));
  if (held && held.difference === request.difference && held.bookedTo === (bookedTo ?? null)) return;
  if (held) throw new AppError("conflict", "Its difference has been booked already. Reload the page to see how.");
  if (!isBookable(settlement)) throw new AppError("conflict", "Only a paid settlement's difference can be booked.");

  const scope = scopeOfSettlement(ctx, settlement);
  const choices = await choicesNamed(tx, scope, to);
  if (!choices) throw invalidField("to", NOT_OPEN);
  const difference = settlement.difference - sumOf(choices);
  requireConfirmed(difference, request);
  const match = await insertMatch(tx, scope, choices, {
    settlementId: id,
    connectionId: settlement.connectionId,
    account: "clearing",
    day: dayOf(settlement.statusAt, ctx.timeZone),
    difference,
    bookedTo,
  });
  await bookSettlement(tx, id, match);
  await recordEvent(tx, ctx, {
    subjectId: id,
    type: "settlement.accounted",
    summary: "A settlement's difference was accounted for",
    detail: describeBooked(match),
  });
}

export async function undoDifference(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    await findOwned(tx, settlements, ctx, id, "settlement");
    const match = await findRow(tx, matches, eq(matches.settlementId, id));
    if (!match) return;
    await requireOpen(tx, ctx, match.day);
    await undoMatch(tx, ctx, match);
  });
}
