import { and, desc, eq, inArray, isNotNull } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type BankLine, bankLines, bankStatements } from "@/db/schema/statements";
import { fromNow, MINUTE } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK } from "@/lib/platform/events/record";
import type { Choice } from "./choices";
import { cluesOf } from "./evidence";
import { eachFit, scopeOf } from "./fits";
import { saveMatch } from "./save";

const LEEWAY = { before: 1, after: 7 };

interface Pair {
  line: BankLine;
  choice: Choice;
  /** 1 for the amount alone, 2 with the reference, 3 with the name too. */
  strength: number;
}

/** Matches each line that fits one thing best, which fits no other line as well. The caller holds `lockLines`. */
export async function matchLines(tx: Transaction, owner: Owner): Promise<void> {
  const lines = await tx
    .select()
    .from(bankLines)
    .where(and(ownedBy(bankLines, owner), eq(bankLines.status, "unmatched"), eq(bankLines.byHand, false)));
  if (lines.length > 0) await matchSure(tx, owner, lines);
  await lookAgainSoon(tx, owner);
}

async function matchSure(tx: Transaction, owner: Owner, lines: BankLine[]): Promise<void> {
  const [pairs, scope] = [await surePairs(tx, owner, lines), scopeOf(owner, lines, LEEWAY)];
  // Single items go first. A group that has lost one of them is then refused, and its line is left as it is.
  for (const { line, choice } of pairs.toSorted((a, b) => Number(a.choice.group) - Number(b.choice.group))) {
    const save = (on: Transaction) => saveMatch(on, PAYDESK, scope, { lines: [line], choices: [choice] });
    if (!choice.group) await save(tx);
    else await tx.transaction(save).catch((error) => (error instanceof AppError ? null : Promise.reject(error)));
  }
}

async function surePairs(tx: Transaction, owner: Owner, lines: BankLine[]): Promise<Pair[]> {
  const best = new Map<string, { strength: number; pair: Pair | null }>();
  await eachFit(tx, owner, lines, { ...LEEWAY, runsOnly: true }, (line, choices) => {
    const cluesFor = cluesOf(line);
    for (const choice of choices) {
      const clues = cluesFor(choice);
      // Nothing can come of such a pair but a doubt about a run's total, which is looked into below.
      if (!choice.group && !clues.includes("reference")) continue;
      const pair = { line, choice, strength: clues.includes("reference") ? clues.length : 1 };
      for (const id of [line.id, choice.key]) {
        const { strength = 0 } = best.get(id) ?? {};
        if (pair.strength >= strength)
          best.set(id, { strength: pair.strength, pair: pair.strength > strength ? pair : null });
      }
    }
  });
  const pairs = lines.flatMap(({ id }) => {
    const pair = best.get(id)?.pair;
    return pair && best.get(pair.choice.key)?.pair === pair ? pair : [];
  });

  // Only a run's whole total is trusted without a reference, and only if no other takings come to the same.
  const bare = pairs.filter(({ strength, choice }) => strength === 1 && /^run:\w+$/.test(choice.key));
  const alone = new Set<BankLine>();
  const unnamed = bare.map(({ line }) => line);
  await eachFit(tx, owner, unnamed, LEEWAY, (line, choices) => choices.length === 1 && alone.add(line));
  return pairs.filter(({ strength, line }) => strength > 1 || alone.has(line));
}

/** What a line stands for can turn up, or be paid, after the statement. */
async function lookAgainSoon(tx: Transaction, owner: Owner): Promise<void> {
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
