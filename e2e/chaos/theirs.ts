import type { BookEntry } from "@/sandbox/control/books";
import type { Theirs } from "./types";

// Written apart from Paydesk's own translation, so that a mistake there shows as a difference.
const WORDS: Record<string, string> = {
  completed: "succeeded",
  success: "succeeded",
  error: "failed",
  failure: "failed",
  held: "authorized",
  granted: "active",
  waiting: "pending",
  approved_confirmed: "succeeded",
  authorized_confirmed: "authorized",
  declined: "failed",
  voided: "cancelled",
};

const WORDS_BY_BOOK: Record<string, Record<string, string>> = {
  verification: { success: "active", pending: "verifying" },
  debit: { pending: "submitted" },
  softy_collection: { 1: "active", 6: "cancelled" },
};

/** The sandbox's own books. */
export async function readTheirs(sandboxUrl: string): Promise<{ theirs: Theirs[]; undelivered: number }> {
  const response = await fetch(`${sandboxUrl}/control/books`);
  const { entries, undelivered } = (await response.json()) as { entries: BookEntry[]; undelivered: number };
  const theirs = entries.map((entry) => ({
    ...entry,
    // Softy Comp takes no nonce: Paydesk's marker is the last word of a text field.
    mark: entry.book.startsWith("softy_") ? (entry.mark?.split(" ").at(-1) ?? null) : entry.mark,
    status: WORDS_BY_BOOK[entry.book]?.[entry.status] ?? WORDS[entry.status] ?? entry.status,
  }));
  return { theirs, undelivered };
}
