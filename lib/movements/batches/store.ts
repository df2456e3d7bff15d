import { count, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Batch, type BatchRow, batchRows } from "@/db/schema/batches";
import { now } from "@/lib/base/clock";
import { found } from "@/lib/base/errors";
import { randomText } from "@/lib/base/ids";
import type { BatchLayout } from "@/lib/base/types/batches";
import type { Reading, RowError } from "@/lib/base/types/imports";
import { sortErrors } from "@/lib/platform/imports/errors";
import { draftState } from "./doubts";
import type { Planner } from "./plan-payouts";
import { maskCell, maskMessage, type PlannedRow, shortCell } from "./row";

export const PART = 2000;

/** Replaces a draft's rows with a reading's, a part at a time. Returns what the batch should now say of them. */
export async function storeReading<Value>(
  tx: Transaction,
  batch: Batch,
  reading: Reading<string, Value>,
  plan: Planner<Value>,
  extra: (line: number) => Partial<BatchRow> = () => ({}),
): Promise<Partial<Batch>> {
  const checkedAt = now();
  const { faulty, problems } = await sortErrors(reading, inWords);

  await tx.delete(batchRows).where(eq(batchRows.batchId, batch.id));
  for (let start = 0; start < reading.rows.length; start += PART) {
    const rows = (await plan(reading.rows.slice(start, start + PART))).map((row): PlannedRow => {
      const judged = { errors: faulty.get(row.line) ?? row.errors, doubts: row.doubts ?? [] };
      const state = faulty.has(row.line) ? "invalid" : draftState(judged);
      return { ...row, ...judged, state, batchId: batch.id, attempts: [], ...extra(row.line) };
    });
    await insertRows(tx, rows);
  }

  return {
    ...(await totalsOf(tx, batch)),
    checkedAt,
    layout: layoutOf(reading),
    problems,
    remarks: reading.warnings.map(maskMessage),
    version: randomText(20),
  };
}

const NO_COLUMNS = { sheets: [], sheet: null, headerRow: null, columns: [], mapping: {}, missing: [], signature: null };

function layoutOf({ layout, recognised, actionDay }: Reading<string, unknown>): BatchLayout | null {
  if (!layout) return recognised ? { ...NO_COLUMNS, recognised, actionDay } : null;
  const columns = layout.columns.map(({ header, samples }) => ({
    header: shortCell(header),
    samples: samples.map(shortCell),
  }));
  return { ...layout, columns, recognised: null, actionDay };
}

export async function totalsOf(
  tx: Transaction,
  batch: Batch,
): Promise<Pick<Batch, "count" | "amount" | "errorCount" | "warningCount">> {
  const totals = await tx
    .select({
      count: count(sql`case when state = 'waiting' then 1 end`),
      amount: sql`coalesce(sum(amount) filter (where state = 'waiting'), 0)`.mapWith(Number),
      errorCount: count(sql`case when state = 'invalid' then 1 end`),
      warningCount: count(sql`case when state = 'waiting' and cardinality(warnings) > 0 then 1 end`),
    })
    .from(batchRows)
    .where(eq(batchRows.batchId, batch.id));
  return found(totals, "batch");
}

function inWords({ column, message }: RowError): string {
  return `${column ? `${maskCell(column)}: ` : ""}${maskMessage(message)}`;
}

/** One parameter, however many rows. */
async function insertRows(tx: Transaction, rows: PlannedRow[]): Promise<void> {
  const records = rows.map((row) => ({
    ...row,
    batch_id: row.batchId,
    connection_id: row.connectionId,
    beneficiary_id: row.beneficiaryId,
    debt_stands: row.debtStands,
    paid_by: row.paidBy,
    payment_id: row.paymentId,
    sealed_account_number: row.sealedAccountNumber,
  }));
  await tx.execute(
    sql`insert into ${batchRows} select * from json_populate_recordset(null::${batchRows}, ${JSON.stringify(records)}::json)`,
  );
}
