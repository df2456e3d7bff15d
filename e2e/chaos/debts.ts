import type { Debt, Ours, Violation } from "./types";

/** Holds each invoice against what was taken for it. `compare` has held those payments against the provider's. */
export function compareDebts(debts: Debt[], ours: Ours[], shown: { id: string; outstanding: number }[]): Violation[] {
  const taken = new Map(ours.map(({ id, status, amount = 0 }) => [id, status === "succeeded" ? amount : 0]));
  const outstanding = new Map(shown.map((invoice) => [invoice.id, invoice.outstanding]));
  return debts.flatMap(({ id: subject, amount, attempts, unasked }): Violation[] => {
    const collected = attempts.reduce((sum, id) => sum + (taken.get(id) ?? 0), 0);
    const left = Math.max(0, amount - collected - unasked);
    if (collected > amount)
      return [{ check: "over_collected", subject, detail: `${collected} cents were taken, of ${amount} owed.` }];
    if (outstanding.get(subject) === left) return [];
    const detail = `It shows ${outstanding.get(subject)} cents as outstanding, and ${left} are.`;
    return [{ check: "debt_differs", subject, detail }];
  });
}
