import { db } from "@/db/client";
import { parseInput } from "@/lib/base/input/parse";
import type { Account } from "@/lib/base/types/ledger";
import { activityByConnection } from "@/lib/ledger/balances";
import { authorize, type Context } from "@/lib/platform/access/context";
import { postingFilters } from "./list";
import { connectionIdOf, isInvoiced, type PostingFilters, totalOn } from "./rules";

export interface AccountTotal extends PostingFilters {
  account: Account;
  amount: number;
}

/** What all pages of an account's postings come to, however many. Null for filters that the totals are not kept by. */
export async function getAccountTotal(ctx: Context, input: unknown): Promise<AccountTotal | null> {
  authorize(ctx, "ledger.read");
  const { account, against, kind, invoiced, connection, from, to, source, q } = parseInput(postingFilters, input);
  if (!account || source || q) return null;
  const rows = (await activityByConnection(db(), ctx, { from, to })).filter(
    (row) =>
      (!kind || row.kind === kind) &&
      (!invoiced || isInvoiced(row) === invoiced) &&
      (!against || (against !== account && [row.debit, row.credit].includes(against))) &&
      (!connection || row.connectionId === connectionIdOf(connection)),
  );
  return { account, against, kind, invoiced, connection, from, to, amount: totalOn(account, rows) };
}
