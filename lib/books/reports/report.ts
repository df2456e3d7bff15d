import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { addDays } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import { ACCOUNTS, type Account, POSTING_KINDS } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";
import { NO_CONNECTION, totalOn } from "@/lib/books/postings/rules";
import { activityByConnection, balancesOf, type ConnectionActivity as Row } from "@/lib/ledger/balances";
import { loadVatRegistration } from "@/lib/organizations/settings/vat";
import type { AccountBalance, FeeLine, Report, Statement, TrialLine } from "./types";
import { vatFor } from "./vat";

/** Every report for some days. It checks no permission. */
export async function reportFor(tx: Executor, owner: Owner, { from, to }: Span): Promise<Report> {
  const [before, during, registration, names] = await Promise.all([
    activityByConnection(tx, owner, { to: addDays(from, -1) }),
    activityByConnection(tx, owner, { from, to }),
    loadVatRegistration(tx, owner.organizationId),
    tx
      .select({ id: connections.id, name: connections.name })
      .from(connections)
      .where(eq(connections.organizationId, owner.organizationId)),
  ]);
  const of = (account: Account) => balanceOf(account, before, during, names);
  const debts = [of("receivable"), of("customer_credit")].filter(({ opening, activity }) => opening || activity.length);
  return {
    span: { from, to },
    balances: [of("float"), of("clearing"), of("bank"), ...debts],
    trial: trialOf(before, during),
    fees: feesOf(during),
    vat: registration && (await vatFor(tx, owner, registration, { from, to }, during)),
  };
}

const touching = (account: Account, rows: Row[]) => rows.filter((row) => [row.debit, row.credit].includes(account));

function statementOf(account: Account, before: Row[], during: Row[]): Statement {
  const opening = totalOn(account, before);
  const activity = POSTING_KINDS.flatMap((kind) => {
    const amount = totalOn(
      account,
      during.filter((row) => row.kind === kind),
    );
    return amount === 0 ? [] : { kind, amount };
  });
  return { opening, activity, closing: opening + totalOn(account, during) };
}

function balanceOf(
  account: Account,
  before: Row[],
  during: Row[],
  names: { id: string; name: string }[],
): AccountBalance {
  const ids = [...new Set(touching(account, [...before, ...during]).map((row) => row.connectionId))];
  const parts = ids.map((id) => {
    const own = (rows: Row[]) => rows.filter((row) => row.connectionId === id);
    const name = id ? (names.find((each) => each.id === id)?.name ?? "Removed connection") : "No connection";
    return { id: id || NO_CONNECTION, name, ...statementOf(account, own(before), own(during)) };
  });
  // The other accounts are the merchant's own, whichever provider pays into them.
  const shared = (account === "float" || account === "clearing") && parts.length > 1;
  return {
    account,
    ...statementOf(account, before, during),
    connections: shared ? parts.toSorted((one, other) => one.name.localeCompare(other.name)) : [],
  };
}

function trialOf(before: Row[], during: Row[]): TrialLine[] {
  const [opening, change] = [balancesOf(before), balancesOf(during)];
  return ACCOUNTS.filter((account) => opening[account] !== 0 || change[account] !== 0).map((account) => ({
    account,
    opening: opening[account],
    change: change[account],
    closing: opening[account] + change[account],
  }));
}

function feesOf(during: Row[]): FeeLine[] {
  return ACCOUNTS.filter((against) => against !== "fees")
    .map((against) => ({ against, amount: totalOn("fees", touching(against, during)) }))
    .filter(({ amount }) => amount !== 0);
}
