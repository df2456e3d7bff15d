import { randomInt } from "node:crypto";
import { addDays } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";

// Valid input that more than one case, or record, needs.

export const MONEY = { amount: "10.00", reference: "ACCESS" };
export const ACCOUNT = { name: "Access Supplier", bank: "absa", accountNumber: "4009876540" };
export const PAYEE = { kind: "account", ...ACCOUNT };
export const CONTACT = { email: "access@example.com", phone: "0825550198" };
export const SOFTY_CLIENT = { type: "company", surname: "Access Ltd", email: CONTACT.email };

export const planForm = { ...MONEY, name: "Access", model: "fixed", frequency: "monthly" };
/** To a new account each time, since a batch leaves out a row that is already paid. */
export const batchForm = () => ({
  kind: "payout",
  text: `Name,Bank,Account number,Amount,Reference\nAccess Supplier,Absa,4${randomInt(10_000_000, 99_999_999)}0,10.00,ACCESS\n`,
});

/** A new invoice each time, since an import adds nothing twice. */
export const importForm = (kind: string) => ({
  kind,
  text: `Invoice,Customer,Amount,Due date\nACCESS-${randomInt(10_000_000)},Access Debtor,10.00,2026-03-31\n`,
});

export const nextWeek = () => addDays(new Date().toISOString().slice(0, 10), 7);

export const debitOrderForm = () => ({ ...MONEY, origin: "link", frequency: "monthly", start: nextWeek() });

export const destinationForm = ({ sandboxUrl }) => ({
  name: "Access",
  url: `${sandboxUrl}/receiver`,
  headers: "X-Key: access",
  template: '{"amount":"{{amount.decimal}}","card":"{{card.number}}"}',
  approvalField: "status",
  approvalValue: "APPROVED",
  declineValue: "DECLINED",
});

/** A statement of one line, which has a settlement's amount and day but not its reference. */
export function statementForm({ amount, status_at } = { amount: 1000, status_at: new Date() }) {
  const line = `${status_at.toISOString().slice(0, 10)},CREDIT,${toQuantity(Number(amount))}`;
  return { account: "Second account", name: "access.csv", file: new Blob([`Date,Description,Amount\n${line}\n`]) };
}

/** More than the float's whole balance, so that it leaves a difference. */
export const topUpForm = () => ({ what: "top_up", amount: "900000", day: "2020-03-01", note: "Access" });
