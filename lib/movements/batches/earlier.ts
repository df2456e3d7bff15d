import { and, inArray, isNull, notInArray, or, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type Batch, type BatchRow, batches, batchRows } from "@/db/schema/batches";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";
import { RETRIABLE } from "@/lib/engine/status/words";
import { among, keyIn, keyOf } from "@/lib/movements/warnings/candidates";
import { UNPAID } from "@/lib/movements/warnings/duplicates";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { ownedBy } from "@/lib/platform/access/owned";
import { SAME_REFERENCE, within } from "@/lib/platform/idempotency/guard";
import { isDisputed } from "./movements";
import { accountNumberOf, payoutDigest, refundDigest } from "./row";

/** What a row pays. */
export interface Order {
  line: number;
  digest: string;
  amount: number;
  reference: string;
  paymentId?: string | null;
  bank?: string | null;
  accountNumber?: string;
}

/** Something that was ordered before, and has a row's digest. */
export interface Earlier {
  digest: string;
  /** Its batch, which stays the same as a row is sent, or else the payout or refund itself. */
  orderId: string;
  orderedAt: Date;
  movementId: string | null;
  /** Paid, or it may yet be. Otherwise it is a failure with no retry. */
  paid: boolean;
  /** The digest has only the last four digits, which many accounts share. */
  accountNumber?: string;
}

/** The other batches' rows, and the single payouts or refunds, that may pay the same as these. Newest first. */
export async function earlierOrders(tx: Executor, batch: Batch, orders: Order[]): Promise<Earlier[]> {
  if (orders.length === 0) return [];
  const singles = await (batch.kind === "payout" ? singlePayouts : singleRefunds)(tx, batch, orders);
  return [...(await confirmedRows(tx, batch, orders)), ...singles].sort(
    (a, b) => b.orderedAt.getTime() - a.orderedAt.getTime() || b.orderId.localeCompare(a.orderId),
  );
}

type Table = typeof payouts | typeof refunds;

/** True too of a row that has no movement yet. */
function mayBePaid(table: Table): SQL<boolean> {
  return sql`(${table.id} is null or ${notInArray(table.status, UNPAID)} or ${isDisputed(table.id)})`;
}

function matters(table: Table): SQL | undefined {
  return or(mayBePaid(table), and(inArray(table.status, RETRIABLE), isNull(table.retryId)));
}

type ConfirmedRow = Pick<BatchRow, "batchId" | "line" | "sealedAccountNumber"> &
  Pick<Earlier, "digest" | "movementId" | "paid"> & { at: number };

async function confirmedRows(tx: Executor, batch: Batch, orders: Order[]): Promise<Earlier[]> {
  const table = MOVEMENT_TABLES[batch.kind];
  const digests = JSON.stringify([...new Set(orders.map(({ digest }) => digest))]);
  // `offset 0` keeps it to one look at the index for each digest, however stale the statistics are after a long upload.
  // With `order by` it is planned anew each time. A plan kept from when the table was small would scan it for each.
  const rows = await tx.execute<ConfirmedRow>(sql`
    select line.batch_id as "batchId", line.line, line.sealed_account_number as "sealedAccountNumber", line.digest,
      line.movement_id as "movementId", date_part('epoch', line.confirmed_at) * 1000 as at, ${mayBePaid(table)} as paid
    from json_array_elements_text(${digests}::json) as wanted(digest)
    cross join lateral (
      select *, (select confirmed_at from ${batches} where id = batch_id and ${ownedBy(batches, batch)})
      from ${batchRows} where digest = wanted.digest offset 0) line
    left join ${table} on ${table.id} = line.movement_id
    where line.confirmed_at is not null and line.state in ('waiting', 'made') and ${matters(table)}
    order by line.confirmed_at desc`);
  return rows.map((row) => ({
    ...row,
    orderId: row.batchId,
    orderedAt: new Date(row.at),
    accountNumber: row.sealedAccountNumber ? accountNumberOf(row) : undefined,
  }));
}

function isSingle(table: Table, batch: Batch): SQL | undefined {
  const inBatch = sql`exists (select from ${batchRows} where ${batchRows.movementId} = ${table.id})`;
  return and(ownedBy(table, batch), matters(table), sql`not ${inBatch}`);
}

function asEarlier({ id, createdAt }: { id: string; createdAt: Date }) {
  return { orderId: id, movementId: id, orderedAt: createdAt };
}

async function singlePayouts(tx: Executor, batch: Batch, orders: Order[]): Promise<Earlier[]> {
  const keys = orders.map(
    ({ bank, accountNumber = "", amount, reference }) =>
      `${keyOf({ bank: bank ?? "", accountNumber })}/${amount}/${reference}`,
  );
  const same = among(sql`${keyIn(payouts)} || '/' || ${payouts.amount} || '/' || ${payouts.reference}`, keys);
  const rows = await tx
    .select({ payout: payouts, paid: mayBePaid(payouts) })
    .from(payouts)
    .where(and(within(payouts.createdAt, SAME_REFERENCE), same, isSingle(payouts, batch)));
  return rows.map(({ payout, paid }) => ({
    ...asEarlier(payout),
    paid,
    digest: payoutDigest(batch, payout),
    accountNumber: openAccount(payout).accountNumber,
  }));
}

async function singleRefunds(tx: Executor, batch: Batch, orders: Order[]): Promise<Earlier[]> {
  const same = inArray(
    refunds.paymentId,
    orders.flatMap(({ paymentId }) => paymentId ?? []),
  );
  const rows = await tx
    .select({ refund: refunds, paid: mayBePaid(refunds) })
    .from(refunds)
    .where(and(same, isSingle(refunds, batch)));
  return rows.map(({ refund, paid }) => ({
    ...asEarlier(refund),
    paid,
    digest: refundDigest(batch, refund),
  }));
}
