import { z } from "zod";
import { db } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import { parseInput } from "@/lib/base/input/parse";
import type { Cell, Download, ExportColumn } from "@/lib/base/types/exports";
import { STATUS_LABELS } from "@/lib/base/types/movements";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ACCOUNT, count, money, text } from "@/lib/platform/exports/columns";
import { formatField, startDownload } from "@/lib/platform/exports/download";
import { findBatch } from "./load";
import { type ShownRow, selectBatchRows } from "./rows";
import { ROW_STATE_LABELS } from "./words";

const PART = 1000;

/** Every row of a batch with what became of it. */
export async function downloadBatchResults(ctx: Context, id: string, query: unknown = {}): Promise<Download> {
  authorize(ctx, "exports.read");
  const { format } = parseInput(z.object({ format: formatField }), query);
  const batch = await findBatch(db(), ctx, id);
  const payouts = batch.kind === "payout";
  const columns: ExportColumn<ShownRow>[] = [
    count("Row", (row) => row.line),
    text(payouts ? "Name" : "Payment", (row) => row.name),
    ...(payouts ? ACCOUNT : [text<ShownRow>("Payment id", (row) => row.paymentId)]),
    money("Amount", (row) => row.amount),
    text("Reference", (row) => row.reference),
    text("Status", (row) => (row.status ? STATUS_LABELS[row.status] : ROW_STATE_LABELS[row.state])),
    text("Problem", (row) => row.advice ?? row.errors.join(" ")),
    text("Warnings", (row) => row.warnings.join(" ")),
    text(payouts ? "Payout id" : "Refund id", (row) => row.movementId),
    text("Retried in", (row) => row.retriedIn),
    text("Retry id", (row) => row.retry?.id ?? null),
    text(
      "Retry status",
      ({ retry }) => retry && (retry.status ? STATUS_LABELS[retry.status] : ROW_STATE_LABELS.refused),
    ),
    text("Already paid by", (row) => (row.state === "left_out" ? row.paidBy : null)),
  ];
  return startDownload(ctx, {
    format,
    title: "Batch results",
    dated: id,
    detail: id,
    columns,
    batches: cellsOf(batch, columns),
  });
}

async function* cellsOf(batch: Batch, columns: ExportColumn<ShownRow>[]): AsyncGenerator<Cell[][]> {
  let after: number | undefined = 0;
  while (after !== undefined) {
    const rows = await selectBatchRows(batch, { after }, PART);
    yield rows.map((row) => columns.map(({ value }) => value(row)));
    after = rows[PART - 1]?.line;
  }
}
