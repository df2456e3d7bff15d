import type { Choices, Reading } from "@/lib/base/types/imports";

export type StatementField =
  | "date"
  | "posted"
  | "description"
  | "reference"
  | "amount"
  | "debit"
  | "credit"
  | "fee"
  | "marker"
  | "balance"
  | "bankId"
  | "currency";

export interface StatementChoices extends Choices<StatementField> {
  /** The zone in whose days a time marked as UTC is put. Johannesburg unless given. */
  timeZone?: string;
  /** A person has seen `Statement.gap`, and wants the lines all the same. */
  acceptGap?: boolean;
}

export interface StatementLine {
  /** `2026-11-02` */
  date: string;
  /** Cents. Money out is negative. */
  amount: number;
  description: string;
  reference: string | null;
  /** The bank's own id for the line. */
  bankId: string | null;
  /** Cents, after this line. */
  balance: number | null;
  /**
   * What earlier versions stored for this row of the file, where its day, amount or wording was different.
   * The description is whole: the reference, where it was not in the wording already, follows it after a space.
   * - Two date columns (Capitec): the day of the swipe, where `date` is now the posting day.
   * - A fee beside Money In and Money Out (Capitec): one line, of the amount with the fee folded in.
   * - A fee beside one Amount (Capitec Business, Bank Zero): one line, of the amount alone. The fee was lost, so
   *   the row has no `formerly`, and its fee line is new.
   * - A row with only a fee: one line of the fee, as now, in two columns. Beside one Amount it was refused if the
   *   amount was blank, and a line of 0 if it was 0.00, so the fee is new and has no `formerly`.
   * - A pending row was stored as a line, on the day of the swipe, and in Capitec's with "(Pending) " before its
   *   wording. It is no line now.
   */
  formerly?: { date: string; amount: number; description: string };
  /**
   * This line is the fee of the line just before it, split from the same row. It never has `formerly`. It is stored
   * already where that line's `formerly` is, if `formerly.amount` is the sum of the two.
   */
  feeOf?: true;
}

/** The first place where the lines and the stated balances part. */
export interface Gap {
  row: number | null;
  /** Names the row, and says in how many more places they part. */
  message: string;
  /** Cents: the stated balance, less what the lines come to. */
  difference: number;
}

/** Cents, where the file states them. */
export interface Balances {
  opening: number | null;
  closing: number | null;
}

/** A file that runs from newest to oldest is turned round. Identical lines all stay. */
export interface Statement extends Reading<StatementField, StatementLine>, Balances {
  /** Also in `errors` or, with `acceptGap`, in `warnings`. */
  gap: Gap | null;
}
