import { sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { BankLine } from "@/db/schema/statements";
import { addDays } from "@/lib/base/days";
import { eachInParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import { type Choice, groupsIn, type Scope, singlesIn, together } from "./choices";
import { oneOf } from "./items";

/** A line may be dated `before` days before an object was made, and `after` days after its money moved. */
export interface Leeway {
  before: number;
  after: number;
}

export function scopeOf(owner: Owner, lines: BankLine[], { before, after }: Leeway): Scope {
  const days = lines.map(({ day }) => day).sort();
  return { owner, from: addDays(days[0] ?? "", -after), to: addDays(days.at(-1) ?? "", before) };
}

/** Calls `visit` for each line, with the open choices of its exact amount and days. */
export async function eachFit(
  tx: Executor,
  owner: Owner,
  lines: BankLine[],
  { runsOnly, ...leeway }: Leeway & { runsOnly?: boolean },
  visit: (line: BankLine, choices: Choice[]) => void,
): Promise<void> {
  if (lines.length === 0) return;
  const scope = scopeOf(owner, lines, leeway);
  const sizes = [...new Set(lines.map(({ amount }) => Math.abs(amount)))];
  const groups = await groupsIn(tx, { ...scope, among: runsOnly ? sql`run_id is not null` : undefined });
  const byAmount = new Map<number, Choice[]>();
  for (const choice of together(groups, await singlesIn(tx, scope, oneOf("size", sizes, "bigint"))))
    if (!byAmount.get(choice.amount)?.push(choice)) byAmount.set(choice.amount, [choice]);

  await eachInParts(lines, (line) => {
    const { from, to } = scopeOf(owner, [line], leeway);
    visit(line, byAmount.get(line.amount)?.filter(({ firstDay, day }) => day >= from && firstDay <= to) ?? []);
  });
}

/** The ids of the lines that a person could match without a difference. */
export async function linesThatFit(tx: Executor, owner: Owner, lines: BankLine[]): Promise<Set<string>> {
  const ids = new Set<string>();
  await eachFit(tx, owner, lines, { before: 60, after: 60 }, ({ id }, choices) => choices.length > 0 && ids.add(id));
  return ids;
}
