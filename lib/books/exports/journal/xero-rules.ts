import type { JournalSettings } from "@/lib/base/types/exports";
import type { Account, Sides } from "@/lib/base/types/ledger";

/** Xero takes no manual journal to these, so each needs the code of an ordinary account that stands in for it. */
export const STAND_INS: Partial<Record<Account, string>> = {
  bank: "Xero takes no journal to a bank account. Use a current asset, such as Bank in transit.",
  receivable: "Xero takes no journal to its own. Use a second current asset.",
};

export const UNTAXED = "No VAT";

/** The accounts that can bear VAT. Those that the VAT report counts have a rate until a person names another. */
export const TAX_RATES: Partial<Record<Account, string | null>> = {
  sales: "Standard Rate Sales",
  other_income: null,
  refunds: "Standard Rate Sales",
  payouts: null,
  fees: "Standard Rate Purchases",
  bad_debts: null,
  other_expenses: null,
};

export function xeroCode({ accounts, xero }: JournalSettings, account: Account): string | undefined {
  return xero.accounts?.[account]?.code ?? (STAND_INS[account] ? undefined : accounts[account].code);
}

export function xeroTaxRate(settings: JournalSettings, account: Account, day: string): string {
  const { xero, vatFrom } = settings;
  const rate = vatFrom && day >= vatFrom && (xero.accounts?.[account]?.taxRate ?? TAX_RATES[account]);
  return rate || untaxedRate(settings);
}

export const untaxedRate = ({ xero }: JournalSettings): string => xero.untaxed ?? UNTAXED;

export const isVat = ({ debit, credit }: Sides): boolean => debit === "vat" || credit === "vat";

/** Xero's VAT return counts only what it works out from a line's tax rate, so an invoice's VAT goes by way of Sales. */
export function inXero<Row extends Sides & { day: string }>({ vatFrom }: JournalSettings, row: Row): Row {
  const side = (account: Account) => (account === "vat" && vatFrom && row.day >= vatFrom ? "sales" : account);
  return { ...row, debit: side(row.debit), credit: side(row.credit) };
}
