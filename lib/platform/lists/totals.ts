import { inArray, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Status } from "@/lib/base/types/movements";

/** How a list's amounts add up. Amounts that mean different things, or are in different currencies, are kept apart. */
export interface Totals {
  /** By the words that follow each sum: what a row adds to it, or null. A sum that no row is in is not shown. */
  parts: Record<string, SQLWrapper>;
  /** Rand, without one. */
  currency?: PgColumn;
}

export function when(condition: SQL | undefined, amount: SQLWrapper): SQL {
  return sql`case when ${condition} then ${amount} end`;
}

/** A sum for each status. */
export function totalsByStatus(table: Record<"amount" | "status", PgColumn>, labels: Record<string, string>): Totals {
  const parts = Object.entries(labels).map(([status, label]) => [
    label.toLowerCase(),
    when(inArray(table.status, [status]), table.amount),
  ]);
  return { parts: Object.fromEntries(parts) };
}

const OUTCOMES: Record<Status, string> = {
  succeeded: "succeeded",
  awaiting_approval: "in progress",
  queued: "in progress",
  pending: "in progress",
  authorized: "in progress",
  paused: "in progress",
  submitted: "in progress",
  reversed: "reversed",
  rejected: "unsuccessful",
  failed: "unsuccessful",
  cancelled: "unsuccessful",
  expired: "unsuccessful",
};

/** A sum for each way that a movement can stand, the money that moved first. */
export function totalsByOutcome({
  amount,
  status,
  currency,
}: Record<"amount" | "status" | "currency", PgColumn>): Totals {
  const statusesOf = (outcome: string) => Object.keys(OUTCOMES).filter((each) => OUTCOMES[each as Status] === outcome);
  const parts = Object.values(OUTCOMES).map((outcome) => [outcome, when(inArray(status, statusesOf(outcome)), amount)]);
  return { parts: Object.fromEntries(parts), currency };
}
