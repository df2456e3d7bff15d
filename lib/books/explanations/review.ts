import { notInArray } from "drizzle-orm";
import { db } from "@/db/client";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { AppError } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import type { Direction, Meaning } from "@/lib/base/types/explanations";
import { closedUntil } from "@/lib/ledger/closed";
import { authorize, type Context } from "@/lib/platform/access/context";
import { explanationInput } from "./input";
import { planOf } from "./plan";
import { waitingFor } from "./waiting";

interface Lines {
  ids: string[];
  /** Money out is negative. */
  amount: number;
}

export interface ExplanationReview {
  meaning: Meaning;
  chosen: Lines;
  /** How many of the chosen are left alone: those decided otherwise since, and those that could be matched. */
  decided: number;
  doubtful: number;
  rule: { words: string; direction: Direction; waiting: Lines; examples: string[] } | null;
  /** How many of them all are dated in a closed month. */
  late: number;
}

const EXAMPLES = 3;

const summed = (lines: BankLine[]): Lines => ({
  ids: lines.map(({ id }) => id),
  amount: lines.reduce((sum, { amount }) => sum + amount, 0),
});

export async function reviewExplanation(ctx: Context, input: unknown): Promise<ExplanationReview> {
  authorize(ctx, "reconciliation.write");
  const { explanation, rule, lines } = await planOf(db(), ctx, parseInput(explanationInput, input));
  const chosen = summed([...lines.open, ...lines.done]);
  if (chosen.ids.length === 0) {
    const why = lines.doubtful.length > 0 ? "could be matched to something" : "has been matched or explained already";
    throw new AppError("conflict", `Each line that you chose ${why}. Open one to see.`);
  }
  const waiting = rule ? await waitingFor(db(), ctx, rule, notInArray(bankLines.id, chosen.ids)) : [];
  const examples = [...new Set(waiting.map(({ description }) => description))].slice(0, EXAMPLES);
  const closed = (await closedUntil(db(), ctx)) ?? "";
  return {
    meaning: explanation.meaning,
    chosen,
    decided: lines.decided.length,
    doubtful: lines.doubtful.length,
    rule: rule && { words: rule.words, direction: rule.direction, waiting: summed(waiting), examples },
    late: [...lines.open, ...waiting].filter(({ day }) => day <= closed).length,
  };
}
