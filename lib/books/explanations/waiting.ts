import { and, desc, eq, gt, inArray, lte, type SQL } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type LineRule, lineRules } from "@/db/schema/line-rules";
import { type BankLine, bankLines, statementEntries } from "@/db/schema/statements";
import { eachInParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import { plainWords } from "@/lib/books/lines/text";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK } from "@/lib/platform/events/record";
import { contains } from "@/lib/platform/lists/conditions";
import { saveExplanation } from "./book";
import { withoutDoubles } from "./doubles";
import { directionOf, MOST_WAITING } from "./rules";

export type Rule = Pick<LineRule, "words" | "direction" | "meaning" | "connectionId">;

/** Unmatched lines that no person has reopened. */
function selectWaiting(tx: Executor, owner: Owner, among: SQL | undefined) {
  return tx
    .select()
    .from(bankLines)
    .where(and(ownedBy(bankLines, owner), eq(bankLines.status, "unmatched"), eq(bankLines.byHand, false), among))
    .orderBy(desc(bankLines.createdAt));
}

function rulesOf(tx: Executor, owner: Owner): Promise<Rule[]> {
  return tx.select().from(lineRules).where(ownedBy(lineRules, owner)).orderBy(desc(lineRules.createdAt));
}

/** Gives each line to the rule with the longest words that it holds, and of those to the first. */
async function shareOut(lines: BankLine[], rules: Rule[]): Promise<Map<Rule, BankLine[]>> {
  const ordered = rules.toSorted((a, b) => b.words.length - a.words.length);
  const shares = new Map<Rule, BankLine[]>();
  await eachInParts(lines, (line) => {
    const text = ` ${plainWords(line.description)} `;
    const rule = ordered.find(({ words, direction }) => direction === directionOf(line) && text.includes(` ${words} `));
    if (rule && !shares.get(rule)?.push(line)) shares.set(rule, [line]);
  });
  return shares;
}

/** The newest of the waiting lines that a new rule would explain. */
export async function waitingFor(tx: Executor, owner: Owner, rule: Rule, among?: SQL): Promise<BankLine[]> {
  const way = (rule.direction === "in" ? gt : lte)(bankLines.amount, 0);
  const likely = and(way, contains([bankLines.description], rule.words), among);
  const lines = await selectWaiting(tx, owner, likely).limit(MOST_WAITING);
  const shares = await shareOut(lines, [rule, ...(await rulesOf(tx, owner))]);
  return withoutDoubles(tx, owner, shares.get(rule) ?? [], rule.meaning);
}

/** Explains what the rules can of a statement's lines, once they have been matched. The caller holds `lockLines`. */
export async function applyRules(tx: Transaction, owner: Owner, statementId: string, except: string[]): Promise<void> {
  const rules = await rulesOf(tx, owner);
  if (rules.length === 0) return;
  const { lineId, statementId: holder } = statementEntries;
  const held = tx.select({ lineId }).from(statementEntries).where(eq(holder, statementId));
  const spared = new Set(except);
  const waiting = (await selectWaiting(tx, owner, inArray(bankLines.id, held))).filter(({ id }) => !spared.has(id));
  for (const [rule, lines] of await shareOut(waiting, rules))
    await saveExplanation(tx, { ...owner, actor: PAYDESK }, await withoutDoubles(tx, owner, lines, rule.meaning), rule);
}
