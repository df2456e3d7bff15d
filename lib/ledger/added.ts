import { type SQL, sql } from "drizzle-orm";
import type { dailyPostings, monthlyPostings, postings } from "@/db/schema/ledger";
import type { Account } from "@/lib/base/types/ledger";

/** The debits of an account less its credits, over a query's rows. */
export function addedTo(
  account: Account,
  rows: typeof postings | typeof dailyPostings | typeof monthlyPostings,
): SQL<number> {
  const { debit, credit, amount } = rows;
  const effect = sql`case when ${debit} = ${account} then ${amount} when ${credit} = ${account} then -${amount} end`;
  return sql`coalesce(sum(${effect}), 0)`.mapWith(Number);
}
