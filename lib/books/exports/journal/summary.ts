import { parseInput } from "@/lib/base/input/parse";
import { ACCOUNTS, type Account, type Sides } from "@/lib/base/types/ledger";
import { authorize, type Context } from "@/lib/platform/access/context";
import { journalInput } from "./input";
import { dayTotals } from "./read";

export interface AccountTotal {
  account: Account;
  debit: number;
  credit: number;
}

/** Only the accounts that are used. */
export function totalsByAccount(entries: (Sides & { amount: number })[]): AccountTotal[] {
  return ACCOUNTS.map((account) => {
    const sum = (side: keyof Sides) =>
      entries.reduce((total, entry) => total + (entry[side] === account ? entry.amount : 0), 0);
    return { account, debit: sum("debit"), credit: sum("credit") };
  }).filter(({ debit, credit }) => debit + credit > 0);
}

/** What the journal of some days comes to in each account. */
export async function summarizeJournal(ctx: Context, input: unknown): Promise<AccountTotal[]> {
  authorize(ctx, "exports.read");
  return totalsByAccount(await dayTotals(ctx, parseInput(journalInput, input)));
}
