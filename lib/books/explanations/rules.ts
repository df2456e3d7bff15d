import type { Direction, LineMeaning } from "@/lib/base/types/explanations";
import type { Account, PostingKind } from "@/lib/base/types/ledger";

interface Booking {
  label: string;
  /** What stands opposite the bank. Without it, nothing is posted. */
  books?: { kind: PostingKind; account: Account };
  only?: Direction;
}

export const BOOKINGS: Record<LineMeaning, Booking> = {
  fee: { label: "A fee", books: { kind: "fee", account: "fees" } },
  top_up: { label: "A top-up of the float", books: { kind: "top_up", account: "float" }, only: "out" },
  withdrawal: { label: "Money back from the float", books: { kind: "top_up", account: "float" }, only: "in" },
  sale: { label: "A sale paid straight to the bank", books: { kind: "explained", account: "sales" }, only: "in" },
  refund: { label: "A refund paid from the bank", books: { kind: "explained", account: "refunds" }, only: "out" },
  income: { label: "Other income", books: { kind: "explained", account: "other_income" }, only: "in" },
  expense: { label: "Another expense", books: { kind: "explained", account: "other_expenses" } },
  transfer: { label: "A transfer between your accounts", books: { kind: "explained", account: "transfers" } },
  customer: { label: "A customer's payment", books: { kind: "eft", account: "receivable" }, only: "in" },
  nothing: { label: "Nothing to book here" },
};

export const DIRECTION_LABELS: Record<Direction, string> = { in: "Money in", out: "Money out" };

/** How many lines one request explains beside those that were chosen. */
export const MOST_WAITING = 1000;

export function directionOf({ amount }: { amount: number }): Direction {
  return amount > 0 ? "in" : "out";
}

export function suits(meaning: LineMeaning, line: { amount: number }): boolean {
  return (BOOKINGS[meaning].only ?? directionOf(line)) === directionOf(line);
}

export function booksToFloat(meaning: LineMeaning | null): boolean {
  return meaning !== null && BOOKINGS[meaning].books?.account === "float";
}

/** It is unmatched, or was explained in words alone. */
export function needsAccount({ status, meaning }: { status: string; meaning: LineMeaning | null }): boolean {
  return status !== "matched" && meaning === null;
}

export function describeMeaning({ status, meaning }: { status: string; meaning: LineMeaning | null }): string | null {
  if (meaning) return BOOKINGS[meaning].label;
  return status === "explained" ? "No account yet, so nothing is booked" : null;
}

/** The longest run of words that all the descriptions hold. Numbers are left out, since they change from line to line. */
export function sharedWords(descriptions: string[]): string {
  const [first = [], ...others] = descriptions.map((text) => text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []);
  const texts = others.map((words) => ` ${words.join(" ")} `);
  let [best, run] = ["", [] as string[]];
  for (const word of first) {
    run = /\d/.test(word) ? [] : [...run, word];
    while (run.length > 0 && !texts.every((text) => text.includes(` ${run.join(" ")} `))) run.shift();
    if (run.join(" ").length > best.length) best = run.join(" ");
  }
  return best;
}
