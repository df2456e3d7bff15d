import { and, count, inArray, min } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import { type Payment, payments } from "@/db/schema/payments";
import { AppError } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { RefundRow } from "@/lib/movements/batches/files/refunds";
import { refundObstacle } from "@/lib/movements/payments/refund-obstacle";
import { refundable } from "@/lib/movements/payments/rules";
import { planDebt } from "@/lib/movements/refunds/debt";
import { planRefund } from "@/lib/movements/refunds/review";
import { describeDebt } from "@/lib/movements/refunds/rules";
import { ownedBy } from "@/lib/platform/access/owned";
import { doubtFinder, withDoubts } from "./doubts";
import type { Planner } from "./plan-payouts";
import { type PlannedRow, refundDigest, shortCell } from "./row";

type Match = Payment | "several";

export const ALREADY_REFUNDED = "This payment already has refunds";

export function refundedWarning({ refunded, refunding }: Pick<Payment, "refunded" | "refunding">): string[] {
  return refunded + refunding > 0 ? [`${ALREADY_REFUNDED} of ${formatMoney(refunded + refunding)}.`] : [];
}

/** Turns a file's refunds, a part at a time, into rows to store. Earlier rows have the first claim on a payment, unless left out. */
export function refundPlanner(tx: Transaction, batch: Batch): Planner<RefundRow> {
  const findDoubts = doubtFinder(tx, batch);
  const claimed = new Map<string, number>();
  const obstacles = new Map<string, string | null>();

  async function plan(value: RefundRow, payment: Payment, claims: boolean): Promise<Partial<PlannedRow>> {
    const obstacle = obstacles.get(payment.id);
    if (obstacle) return { errors: [obstacle] };
    const { amount } = value;
    const order = { amount, reason: value.reason ?? "requested_by_user", reference: value.reference ?? undefined };
    const { reason, reference } = planRefund(payment, { ...order, paymentId: payment.id, clearing: "default" });
    const together = (claimed.get(payment.id) ?? 0) + amount;
    if (together > refundable(payment)) {
      const [asked, left] = [formatMoney(together), formatMoney(refundable(payment))];
      return {
        errors: [`With earlier rows, this payment's refunds come to ${asked}. Only ${left} is left to refund.`],
      };
    }
    const debt = await planDebt(tx, payment, { amount: together, reason, debtStands: value.debtStands });
    if (claims) claimed.set(payment.id, together);
    const effect = describeDebt({ ...debt, fromInvoices: Math.min(amount, debt.fromInvoices) });
    return {
      reason,
      reference,
      debtStands: effect ? debt.debtStands : null,
      warnings: refundedWarning(payment).concat(effect ?? []),
    };
  }

  return async (rows) => {
    const named = await findPayments(
      tx,
      batch,
      rows.flatMap(({ value }) => value?.payment ?? []),
    );
    for (const payment of named.values()) {
      if (payment !== "several" && !obstacles.has(payment.id))
        obstacles.set(payment.id, await refundObstacle(tx, payment));
    }
    const orders = rows.flatMap(({ row: line, value }) => {
      const payment = value && named.get(value.payment);
      if (!value || !payment || payment === "several") return [];
      const refund = { line, paymentId: payment.id, amount: value.amount, reference: "" };
      return { ...refund, digest: refundDigest(batch, refund) };
    });
    const doubts = await findDoubts(orders);

    async function planRow({ row: line, typed, value }: (typeof rows)[number]): Promise<PlannedRow> {
      const typedRow = {
        line,
        name: shortCell(typed.payment),
        reference: shortCell(typed.reference),
        errors: [],
        warnings: [],
      };
      if (!value) return typedRow;
      const row = { ...typedRow, amount: value.amount };
      const payment = named.get(value.payment);
      if (!payment) return { ...row, errors: ["No payment has this id or reference."] };
      if (payment === "several")
        return { ...row, errors: ["Several payments have this reference. Use the payment's id."] };

      const { id: paymentId, connectionId, reference: name } = payment;
      const known = { ...row, name, paymentId, connectionId, digest: refundDigest(batch, { ...row, paymentId }) };
      const doubted = doubts.get(line);
      try {
        return withDoubts({ ...known, ...(await plan(value, payment, doubted?.doubts.length === 0)) }, doubted);
      } catch (error) {
        if (!(error instanceof AppError)) throw error;
        return withDoubts({ ...known, errors: [error.message] }, doubted);
      }
    }
    const planned: PlannedRow[] = [];
    for (const row of rows) planned.push(await planRow(row));
    return planned;
  };
}

/** An id comes before a provider's id, and that before a reference. */
async function findPayments(tx: Transaction, batch: Batch, names: string[]): Promise<Map<string, Match>> {
  const matches = new Map<string, Match>();
  for (const column of [payments.id, payments.providerId, payments.reference]) {
    const groups = await tx
      .select({ name: column, id: min(payments.id), fits: count() })
      .from(payments)
      .where(
        and(
          ownedBy(payments, batch),
          inArray(
            column,
            names.filter((name) => !matches.has(name)),
          ),
        ),
      )
      .groupBy(column);
    const rows = await tx
      .select()
      .from(payments)
      .where(
        inArray(
          payments.id,
          groups.flatMap(({ id }) => id ?? []),
        ),
      );
    const byId = new Map(rows.map((payment) => [payment.id, payment]));
    for (const { name, id, fits } of groups) matches.set(name ?? "", (fits === 1 && byId.get(id ?? "")) || "several");
  }
  return matches;
}
