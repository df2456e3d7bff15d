import { and, eq, isNull } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Posting } from "@/db/schema/ledger";
import type { Payment } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import { DAY } from "@/lib/base/clock";
import { CURRENCY } from "@/lib/base/money/format";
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
  const paidFrom = "paymentId" in row ? await refundAccount(tx, row) : undefined;
  const paidInto = "straightToBank" in row && row.straightToBank ? ("bank" as const) : undefined;

  function wanted(standing: ByKind<Posting>): ByKind<Wanted> {
    // One whose success was never seen has both on the day of its reversal.
    const at = standing[kind]?.happenedAt ?? row.statusAt;
    const success = { [kind]: { ...moved, at, debit: paidInto, credit: paidFrom } };
    const reversal = { ...moved, at: latest(at, row.statusAt), debit: paidFrom, credit: paidInto };
    if (row.status === "reversed") return { ...success, [`${kind}_reversal`]: reversal };
    return "funds" in row ? { ...success, ...lostFunds(row, at, standing.funds_missing) } : success;
  }
  const added = await post(tx, row, wanted, row.statusAt);
  const corrected = "refundCount" in row && row.refundCount > 0 && added.some(({ reversalOf }) => reversalOf);
  return corrected ? [...added, ...(await postRefunds(tx, row))] : added;
}

/**
 * A corrected method can change what paid the payment's refunds. The payment's lock covers them, since a refund takes it
 * before it changes its status. To lock them here would reverse that order.
 */
async function postRefunds(tx: Transaction, payment: Payment): Promise<Posting[]> {
  const byRail = and(eq(refunds.paymentId, payment.id), isNull(refunds.clearing));
  const added: Posting[] = [];
  for (const refund of await tx.select().from(refunds).where(byRail)) added.push(...(await postMovement(tx, refund)));
  return added;
}

/** Funds that never arrived come off on their own day, and go back on the day that they come after all. */
function lostFunds(payment: Payment, paidAt: Date, missing: Posting | undefined): ByKind<Wanted> {
  const { amount, method, funds, fundsAt } = payment;
  if (funds === "unsettled") {
    const givenUp = new Date(Math.min(Number(fundsAt ?? paidAt), Number(paidAt) + FUNDS_AWAITED));
    return { funds_missing: { amount, method, at: latest(paidAt, givenUp) } };
  }
  if (!missing) return {};
  return {
    funds_missing: { amount, method, at: missing.happenedAt },
    funds_late: { amount, method, at: latest(missing.happenedAt, fundsAt) },
  };
}

/** A refund with a speed went as a transfer. An imported one has none, and goes by its payment's rail. */
async function refundAccount(tx: Transaction, refund: Refund): Promise<"float" | "clearing"> {
  if (refund.clearing) return "float";
  const { method } = (await loadMovement(tx, refund.paymentId)) as Payment;
  return refundsDrawFloat(paymentRail(method)) ? "float" : "clearing";
}
