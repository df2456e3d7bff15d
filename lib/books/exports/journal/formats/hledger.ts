import { CURRENCY, toQuantity } from "@/lib/base/money/format";
import type { JournalAccounts } from "@/lib/base/types/exports";
import { ACCOUNTS, type Account } from "@/lib/base/types/ledger";
import type { Content } from "@/lib/platform/exports/download";
import { debitTo, type Entries, type Entry, inFull, oneLine } from "../entry";

/** hledger tells an account's type by its parent. Under one, no name can begin with a bracket or a status mark either. */
const PARENTS: Record<Account, string> = {
  bank: "assets",
  float: "assets",
  clearing: "assets",
  receivable: "assets",
  transfers: "assets",
  customer_credit: "liabilities",
  vat: "liabilities",
  sales: "revenues",
  other_income: "revenues",
  refunds: "revenues",
  payouts: "expenses",
  fees: "expenses",
  bad_debts: "expenses",
  other_expenses: "expenses",
  opening: "equity",
};

/** Two spaces end an account's name, a semicolon begins a comment, and a bar ends the payee. */
const plain = (text: string) => oneLine(text).replaceAll(";", ",").replaceAll("|", "/");

export interface BroughtForward {
  day: string;
  balances: Record<Account, number>;
}

export function hledgerJournal(entries: Entries, accounts: JournalAccounts, before?: BroughtForward): Content {
  const names = Object.fromEntries(ACCOUNTS.map((key) => [key, `${PARENTS[key]}:${plain(accounts[key].name)}`]));
  const line = (account: Account, amount: number) => `    ${names[account]}  ${CURRENCY} ${toQuantity(amount)}\n`;

  function transaction(entry: Entry): string {
    const payee = entry.party ? `${plain(entry.party)} | ` : "";
    const lines = [entry.debit, entry.credit].map((account) => line(account, debitTo(account, entry)));
    return `\n${entry.day} (${entry.id}) ${payee}${plain(inFull({ ...entry, party: null }))}\n${lines.join("")}`;
  }

  function opening({ day, balances }: BroughtForward): string {
    const lines = ACCOUNTS.filter((key) => balances[key] !== 0).map((key) => line(key, balances[key]));
    return lines.length > 0 ? `\n${day} Balances brought forward\n${lines.join("")}` : "";
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    const declared = [...new Set(Object.values(names))].map((name) => `account ${name}\n`);
    yield Buffer.from(`commodity ${CURRENCY} 1000.00\n\n${declared.join("")}${before ? opening(before) : ""}`);
    for await (const batch of entries) yield Buffer.from(batch.map(transaction).join(""));
  }
  return { label: "hledger", ending: "journal", contentType: "text/plain; charset=utf-8", chunks: chunks() };
}
