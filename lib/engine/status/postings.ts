import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Posting } from "@/db/schema/ledger";
import type { Payment } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { DAY } from "@/lib/base/clock";
import { CURRENCY } from "@/lib/base/money/format";
import type { Account, Sides } from "@/lib/base/types/ledger";
import { paymentRail, refundsDrawFloat } from "@/lib/engine/registry/rails";
import { type ByKind, post, type Wanted } from "@/lib/ledger/post";
import { phaseOf } from "./moves";
import { loadMovement, type Movement, movementKind } from "./tables";

/** The provider gives up on a payment's funds after this long, however much later Paydesk hears of it. */
const FUNDS_AWAITED = 7 * DAY;

const latest = (...times: (Date | null)[]) => new Date(Math.max(...times.map(Number)));

/** Brings a locked movement's postings into line with its row. Returns those that it added. */
export async function postMovement(tx: Transaction, row: Movement): Promise<Posting[]> {
  if (phaseOf(row.status) !== "moved" || row.currency !== CURRENCY) return post(tx, row, {}, row.statusAt);
  const kind = movementKind(row.id);
  const moved = { amount: row.amount, method: "method" in row ? row.method : undefined };
  const { debit, credit } = await sidesOf(tx, row);

  function wanted(standing: ByKind<Posting>): ByKind<Wanted> {
    // One whose success was never seen has both on the day of its reversal.
    const at = standing[kind]?.happenedAt ?? row.statusAt;
    const success = { [kind]: { ...moved, at, debit, credit } };
    const reversal = { ...moved, at: latest(at, row.statusAt), debit: credit, credit: debit };
    if (row.status === "reversed") return { ...success, [`${kind}_reversal`]: reversal };
    return "funds" in row ? { ...success, ...lostFunds(row, at, standing.funds_missing) } : success;
  }
  const added = await post(tx, row, wanted, row.statusAt);
  const corrected = "refundCount" in row && row.refundCount > 0 && added.some(({ reversalOf }) => reversalOf);
  return corrected ? [...added, ...(await postRefunds(tx, row))] : added;
}

/**
 * A corrected method or an allocation can change the sides of the payment's refunds. The payment's lock covers them, since a refund takes it
 * before it changes its status. To lock them here would reverse that order.
 */
async function postRefunds(tx: Transaction, payment: Payment): Promise<Posting[]> {
  const own = eq(refunds.paymentId, payment.id);
  const added: Posting[] = [];
  for (const refund of await tx.select().from(refunds).where(own)) added.push(...(await postMovement(tx, refund)));
  return added;
}

/** Funds that never arrived come off on their own day, and go back on the day that they come after all. */
function lostFunds(payment: Payment, paidAt: Date, missing: Posting | undefined): ByKind<Wanted> {
  const { amount, method, funds, fundsAt } = payment;
  const earned = earnedIn(payment);
  if (funds === "unsettled") {
    const givenUp = new Date(Math.min(Number(fundsAt ?? paidAt), Number(paidAt) + FUNDS_AWAITED));
    return { funds_missing: { amount, method, debit: earned, at: latest(paidAt, givenUp) } };
  }
  if (!missing) return {};
  return {
    funds_missing: { amount, method, debit: earned, at: missing.happenedAt },
    funds_late: { amount, method, credit: earned, at: latest(missing.happenedAt, fundsAt) },
  };
}

const earnedIn = ({ onAccount }: Payment): Account => (onAccount ? "receivable" : "sales");

/** Where they differ from its kind's own. */
async function sidesOf(tx: Transaction, row: Movement): Promise<Partial<Sides>> {
  if ("method" in row) return { debit: row.straightToBank ? "bank" : "clearing", credit: earnedIn(row) };
  if (!("paymentId" in row)) return row.creditOf ? { debit: "receivable" } : {};
  const { method, onAccount } = (await loadMovement(tx, row.paymentId)) as Payment;
  // A refund with a speed went as a transfer. An imported one has none, and goes by its payment's rail.
  const credit = row.clearing || refundsDrawFloat(paymentRail(method)) ? "float" : "clearing";
  return { debit: onAccount ? "receivable" : "refunds", credit };
}
