import type { Transaction } from "@/db/client";
import type { Deposit } from "@/db/schema/deposits";
import type { BankLine } from "@/db/schema/statements";
import { formatMoney } from "@/lib/base/money/format";
import { saveExplanation } from "@/lib/books/explanations/book";
import { post } from "@/lib/ledger/post";
import type { By } from "@/lib/parties/debts/change";
import type { Claim } from "@/lib/parties/debts/rules";
import { receivedAs, tender } from "@/lib/parties/debts/tender";
import { recordEvent } from "@/lib/platform/events/record";

/** A deposit is a sale unless it is on a customer's account. */
export async function postDeposit(tx: Transaction, deposit: Deposit, credit: "sales" | "receivable"): Promise<void> {
  await post(tx, deposit, { deposit: { amount: deposit.amount, at: deposit.createdAt, credit } });
}

/** Puts a locked deposit, or a line under `lockLines`, on a customer's account. */
export async function place(
  tx: Transaction,
  by: By,
  source: Deposit | BankLine,
  customerId: string,
  claims: Claim[],
): Promise<void> {
  if ("day" in source) await saveExplanation(tx, by, [source], { meaning: "customer", connectionId: null });
  else await postDeposit(tx, source, "receivable");
  await tender(tx, by, receivedAs(source, customerId), { claims });
  await recordPlacing(tx, by, source, customerId, "put on");
}

export function recordPlacing(
  tx: Transaction,
  by: By,
  { id, amount }: { id: string; amount: number },
  customerId: string,
  how: "put on" | "taken off",
): Promise<void> {
  const type = how === "put on" ? "allocation.made" : "allocation.undone";
  const summary = `${formatMoney(amount)} was ${how} the customer's account`;
  return recordEvent(tx, by, { subjectId: id, parentId: customerId, type, summary });
}
