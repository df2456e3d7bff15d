import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { found } from "@/lib/base/errors";
import { readNonce } from "@/lib/base/nonces";
import type { Origin } from "@/lib/base/types/movements";
import { recordOn } from "@/lib/engine/status/change";
import { lockObserved } from "@/lib/engine/status/match";
import { observe } from "@/lib/engine/status/observe";
import { newMovement } from "@/lib/engine/status/queue";
import type { Movement } from "@/lib/engine/status/tables";
import { headline } from "@/lib/engine/status/words";
import { standsByDefault } from "@/lib/movements/refunds/rules";
import { sealAccount } from "@/lib/parties/beneficiaries/account";
import { reporter } from "@/lib/parties/stitch/connection";
import { resolveAttention } from "@/lib/platform/attention/items";
import type { PastMovement, PastRefund } from "@/lib/providers/stitch/past";
import { customerFor } from "./customer";
import { formerId, resumeTry } from "./identify";

/** Why an object that could be read still has no place in the books. */
export class Misfit extends Error {}

/** Gives an object a row unless it has one, and takes its status through the same door as any other. */
export async function adopt(tx: Transaction, connection: Connection, item: PastMovement, past: boolean): Promise<void> {
  // News must alarm as a poll's would. The list may be older than any status but the first.
  const news: Origin = { source: "poll", connectionId: connection.id, askedWhile: "queued" };

  // This finds a row by our nonce too, so one whose instruction is still in flight is not made twice.
  const known = await lockObserved(tx, connection.id, item.seen);
  if (known ?? (item.kind === "payment" && (await resumeTry(tx, connection.id, item.seen.nonce)))) {
    await observe(tx, news, item.seen);
    return;
  }

  const row = found(await insert(tx, connection, item), item.kind);
  const cause = { actor: reporter("import"), historic: item.createdAt };
  await recordOn(tx, row, cause, { type: "imported", summary: headline(item.kind, row, "queued") });
  await observe(tx, past ? { source: "import", connectionId: connection.id } : news, {
    ...item.seen,
    // Some statuses come with no date. Today's would put them in today's totals, and have them polled as news.
    at: item.seen.at ?? item.createdAt,
    nonce: row.nonce,
  });
  if (past && "funds" in item.seen && item.seen.funds === "unsettled")
    await resolveAttention(tx, row.id, ["unsettled"]);
}

async function insert(tx: Transaction, connection: Connection, item: PastMovement): Promise<Movement[]> {
  const start = newMovement(await formerId(tx, item.kind, readNonce(item.kind, item.seen.nonce)?.id), connection);
  const { amount, reference, createdAt } = item;
  // Another system's external reference need not be unique, so it cannot serve as a payment's nonce.
  const nonce = item.kind === "payment" ? start.nonce : (item.seen.nonce ?? start.nonce);
  const common = { ...start, amount, reference, createdAt, nonce };

  if (item.kind === "payment") {
    const { method, payerReference, expiresAt, seen } = item;
    const customerId = await customerFor(tx, connection, item);
    return (
      tx
        .insert(payments)
        // It starts as what was asked for. Its payer then says how it was paid, and what arrived.
        .values({ ...common, amount: seen.amount ?? amount, method, payerReference, expiresAt, customerId })
        .returning()
    );
  }
  if (item.kind === "payout") {
    return tx
      .insert(payouts)
      .values({ ...common, ...sealAccount(start.id, item.beneficiary) })
      .returning();
  }
  // A refund that failed must not take up any of the payment, even for a moment.
  const status = item.seen.status === "failed" ? "failed" : "queued";
  const paymentId = await paymentOf(tx, connection, item);
  return tx
    .insert(refunds)
    .values({
      ...common,
      status,
      statusAt: item.seen.at ?? createdAt,
      reason: item.reason,
      debtStands: standsByDefault(item.reason),
      paymentId,
    })
    .returning();
}

async function paymentOf(tx: Transaction, connection: Connection, { payment }: PastRefund): Promise<string> {
  if (!payment) throw new Misfit("It refunds a kind of payment that Paydesk does not import.");
  const [row] = await tx
    .select({ id: payments.id })
    .from(payments)
    .where(and(eq(payments.connectionId, connection.id), eq(payments.providerId, payment.providerId)));
  if (!row) throw new Misfit("Its payment could not be imported.");
  return row.id;
}
