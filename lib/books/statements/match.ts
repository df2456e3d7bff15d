import { and, desc, eq, inArray, isNotNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { bankLines, bankStatements } from "@/db/schema/statements";
import { fromNow, MINUTE } from "@/lib/base/clock";
import { kindOf } from "@/lib/base/ids";
import type { Actor, Owner } from "@/lib/base/types/access";
import { lockLines } from "@/lib/books/lines/load";
import { mentions } from "@/lib/books/lines/text";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { findRow, updateRow } from "@/lib/platform/rows";
import { type Candidate, candidatesFor } from "./candidates";

/** Matches each line that fits one object only, which fits no other line. The caller holds `lockLines`. */
export async function matchLines(tx: Transaction, owner: Owner): Promise<void> {
  const open = and(eq(bankLines.status, "unmatched"), eq(bankLines.byHand, false));
  const pairs = (await candidatesFor(tx, owner, open, [1, 7])).filter((pair) =>
    mentions(pair.description, pair.reference),
  );
  const uses = new Map<string, number>();
  for (const id of pairs.flatMap((pair) => [pair.id, pair.lineId])) uses.set(id, (uses.get(id) ?? 0) + 1);
  for (const pair of pairs) {
    if (uses.get(pair.id) === 1 && uses.get(pair.lineId) === 1) await saveMatch(tx, { ...owner, actor: PAYDESK }, pair);
  }

  // What a line stands for can turn up, or be paid, after the statement.
  const own = ownedBy(bankStatements, owner);
  const newest = tx
    .select({ id: bankStatements.id })
    .from(bankStatements)
    .where(own)
    .orderBy(desc(bankStatements.createdAt))
    .limit(1);
  await tx
    .update(bankStatements)
    .set({ matchAt: null })
    .where(and(own, isNotNull(bankStatements.matchAt)));
  await tx
    .update(bankStatements)
    .set({ matchAt: fromNow(MINUTE) })
    .where(inArray(bankStatements.id, newest));
}

/** The job. */
export async function matchAgain(statementId: string): Promise<void> {
  const statement = await findRow(db(), bankStatements, eq(bankStatements.id, statementId));
  if (!statement) return;
  await db().transaction(async (tx) => {
    await lockLines(tx, statement);
    await matchLines(tx, statement);
  });
}

export async function saveMatch(
  tx: Transaction,
  by: Owner & { actor: Actor },
  { id, lineId }: Candidate,
): Promise<void> {
  const kind = kindOf(id);
  await updateRow(tx, bankLines, lineId, {
    status: "matched",
    byHand: by.actor !== PAYDESK,
    ...(kind === "payout" ? { payoutId: id } : { settlementId: id }),
  });
  await recordEvent(tx, by, {
    subjectId: lineId,
    parentId: id,
    type: "line.matched",
    summary: `A bank statement line was matched to a ${kind}`,
  });
}
