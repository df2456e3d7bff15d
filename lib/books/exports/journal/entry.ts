import type { Posting } from "@/db/schema/ledger";
import type { Account, PostingKind, Sides } from "@/lib/base/types/ledger";
import { RULES } from "@/lib/ledger/rules";

/** A debit and an equal credit: one posting, or a day's total of like ones. */
export interface Entry extends Sides {
  id: string;
  day: string;
  kind: PostingKind;
  amount: number;
  /** Paydesk's own words, so it never begins a formula. */
  description: string;
  reference: string | null;
  /** The customer or supplier. */
  party: string | null;
  sourceId: string | null;
}

export type Entries = AsyncIterable<Entry[]>;

export interface Total extends Pick<Entry, "id" | "day" | "kind" | "debit" | "credit" | "amount"> {
  count: number;
  corrects: boolean;
}

const labelOf = (kind: PostingKind, corrects: boolean) => `${RULES[kind].label}${corrects ? " (correction)" : ""}`;

export function postingEntry(posting: Posting, reference: string | null, party: string | null): Entry {
  const { id, day, kind, debit, credit, amount, sourceId } = posting;
  const description = `${labelOf(kind, posting.reversalOf !== null)} ${sourceId}`;
  return { id, day, kind, debit, credit, amount, description, reference, party, sourceId };
}

export function totalEntry({ count, corrects, ...total }: Total): Entry {
  const description = `${labelOf(total.kind, corrects)}, total of ${count}`;
  return { ...total, description, reference: null, party: null, sourceId: null };
}

/** For a format with one place for words. */
export function inFull({ description, party, reference }: Entry): string {
  return [description, party, reference].filter(Boolean).join(", ");
}

/** Twenty characters that no other entry of its destination has. A remembered total goes by one of its postings. */
export function shortId({ id }: Entry): string {
  return id.slice(-20);
}

/** What an entry adds to one of its accounts. */
export function debitTo(account: Account, { debit, amount }: Entry): number {
  return debit === account ? amount : -amount;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
