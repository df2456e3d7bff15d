import { eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { type Payout, payouts } from "@/db/schema/payouts";
import type { Actor } from "@/lib/base/types/access";
import { phaseOf } from "@/lib/engine/status/moves";
import { findRow } from "@/lib/platform/rows";
import { changeAccount } from "./change";
import { resize, rowOf } from "./rules";

// Credit that no refund can return goes back by a payout, which names its tender in `creditOf`.

/** What payouts have taken out of a tender, and what they are about to. */
function takenBy(rows: Pick<Payout, "status" | "amount">[]): { gone: number; held: number } {
  const sum = (among: typeof rows) => among.reduce((total, { amount }) => total + amount, 0);
  return {
    gone: sum(rows.filter(({ status }) => status === "succeeded")),
    held: sum(rows.filter(({ status }) => phaseOf(status) === "open")),
  };
}

/** The caller holds the customer's lock. */
export async function paidOutOf(tx: Executor, tenderId: string): Promise<{ gone: number; held: number }> {
  return takenBy(await tx.select().from(payouts).where(eq(payouts.creditOf, tenderId)));
}

/** Keeps a customer's credit in step with a payout of it. */
export async function followPayout(tx: Transaction, payout: Payout, actor: Actor, before?: Payout): Promise<void> {
  const source = payout.creditOf && (await findRow(tx, tenders, eq(tenders.id, payout.creditOf)));
  if (!source) return;
  const [was, is] = [takenBy(before ? [before] : []), takenBy([payout])];
  const change = { customerId: source.customerId, tenderIds: [source.id], at: payout.statusAt };
  await changeAccount(tx, { ...payout, actor }, change, (account) => {
    const own = rowOf(account.tenders, source.id);
    own.held += is.held - was.held;
    resize(account, own, own.amount - is.gone + was.gone);
  });
}
