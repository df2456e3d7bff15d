import { type Charged, type FeeRule, feeMoved } from "./fees";
import { type Entry, partings } from "./proof";
import type { Role } from "./roles";

/** A row that counts towards the balance: a line, a notice, or a balance that is stated. */
export interface Step extends Charged {
  role: Role;
  date: string | undefined;
  balance: number | null;
}

export interface Arrangement {
  /** Oldest first. */
  steps: Step[];
  rule: FeeRule;
  entries: Entry[];
}

/** By the first and last dates. Undefined within one day. */
export function runsBackwards(steps: Step[]): boolean | undefined {
  const dates = steps.flatMap(({ date }) => date ?? []);
  const [first = "", last = ""] = [dates[0], dates.at(-1)];
  return first === last ? undefined : first > last;
}

/** The orders of the rows and rules for their fees that the balances fit best, the likeliest first. */
export function arrange(steps: Step[], rules: FeeRule[], opening: number | null, end: Entry): Arrangement[] {
  let best: Arrangement[] = [];
  let fewest = Number.POSITIVE_INFINITY;
  for (const order of ordersOf(steps)) {
    for (const rule of rules) {
      const entries = order.map((step) => ({
        row: step.from.row,
        amount: step.amount === undefined ? undefined : step.amount + feeMoved(step, rule),
        balance: step.balance,
      }));
      const count = partings([...entries, end], opening).length;
      if (count < fewest) [best, fewest] = [[], count];
      if (count === fewest) best.push({ steps: order, rule, entries });
    }
    if (fewest === 0) break;
  }
  return best;
}

/** A file whose days run backwards may still run forwards within each day. */
function ordersOf(steps: Step[]): Step[][] {
  const backwards = runsBackwards(steps);
  if (backwards === undefined) return [steps, steps.toReversed()];
  if (!backwards) return [steps];
  return [steps.toReversed(), steps.toSorted(({ date: a = "" }, { date: b = "" }) => (a < b ? -1 : a > b ? 1 : 0))];
}
