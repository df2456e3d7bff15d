import type { Comparison } from "./compare";
import type { Balance, Violation } from "./types";

const TARGET = 0.01;
/** In a shorter run the share says little: each rare kind is played once whatever its weight, and blows come thicker. */
const JUDGED_FROM = 10_000;
const SHOWN = 20;

export interface Report extends Comparison {
  seed: string;
  seconds: number;
  instructions: number;
  /** Those that had an attempt with no clear answer. */
  uncertain: number;
  stories: number;
  compared: { rows: number; entries: number; accounts: number };
  balances: Balance[];
  faultRates: Record<string, number>;
  blows: Record<string, number>;
  routes: Record<string, number>;
  /** How many rows of each kind ended in each status. */
  endings: Record<string, number>;
  gaveUp: Record<string, number>;
}

export function tally(names: string[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}

export function passes({ violations, forPerson, instructions }: Report): boolean {
  return violations.length === 0 && (instructions < JUDGED_FROM || forPerson.length / instructions < TARGET);
}

function section(title: string, counts: Record<string, number | string>): string[] {
  const lines = Object.entries(counts).map(([name, count]) => `${String(count).padStart(7)}  ${name}`);
  return lines.length > 0 ? ["", title, ...lines] : [];
}

const violationLine = ({ check, subject, detail }: Violation) => `  ${check}  ${subject}  ${detail.split("\n")[0]}`;

export function describeReport(report: Report): string {
  const { violations, forPerson, instructions } = report;
  const share = forPerson.length / instructions;
  const blows = (word: string) =>
    Object.entries(report.blows).reduce((total, [blow, count]) => total + (blow.startsWith(word) ? count : 0), 0);
  return [
    ...section("Instructions attempted, by kind", report.routes),
    ...section("Blows", report.blows),
    ...section("Stories that ended early", report.gaveUp),
    ...section("Left for a person", tally(forPerson.map(({ kind }) => kind))),
    ...section("Violations", tally(violations.map(({ check }) => check))),
    ...violations.slice(0, SHOWN).map(violationLine),
    ...section(`Seed ${report.seed}`, {
      seconds: report.seconds,
      stories: report.stories,
      instructions,
      "instructions that were in doubt at some point": report.uncertain,
      "processes killed": blows("kill"),
      "PostgreSQL restarts": blows("postgres"),
      "times that every token expired": blows("expire"),
      "rows of Paydesk's compared": report.compared.rows,
      "entries of the sandbox's compared": report.compared.entries,
      "balances of the ledger's compared": report.balances.length,
      "linked accounts tried": report.compared.accounts,
      "left for a person": forPerson.length,
      [`of the instructions (the target is under ${TARGET * 100}%)`]: `${(share * 100).toFixed(2)}%`,
      violations: violations.length,
    }),
    "",
    passes(report) ? "Passed." : "Failed.",
  ].join("\n");
}
