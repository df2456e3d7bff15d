import { eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Deposit, deposits } from "@/db/schema/deposits";
import { type Tender, tenders } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import type { BankLine } from "@/db/schema/statements";
import { isId, kindOf } from "@/lib/base/ids";
import type { Owner } from "@/lib/base/types/access";
import { lockLines, ownLine } from "@/lib/books/lines/load";
import { findOwned } from "@/lib/platform/access/owned";
import { findRow } from "@/lib/platform/rows";

/** Money that can be on a customer's account. */
export type Source = Payment | Deposit | BankLine;

export async function lockSource(tx: Transaction, owner: Owner, id: unknown): Promise<Source> {
  const kind = isId(id) && kindOf(id);
  if (kind === "payment") return findOwned(tx, payments, owner, id, "payment", "no key update");
  if (kind === "deposit") return findOwned(tx, deposits, owner, id, "direct deposit", "no key update");
  await lockLines(tx, owner);
  return ownLine(tx, owner, id);
}

export function tenderOf(tx: Executor, id: string): Promise<Tender | undefined> {
  return findRow(tx, tenders, eq(tenders.id, id));
}
