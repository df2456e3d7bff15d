import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { ConfirmBatchDialog } from "@/components/movements/batches/confirm-dialog";
import { RetryBatchDialog } from "@/components/movements/batches/retry-dialog";
import { ExportMenu } from "@/components/platform/exports/export-menu";
import { MappingDialog } from "@/components/platform/imports/mapping-dialog";
import { PAYOUT_FIELDS } from "@/lib/movements/batches/files/payouts";
import { REFUND_FIELDS } from "@/lib/movements/batches/files/refunds";
import type { BatchDetail } from "@/lib/movements/batches/get";
import { type Context, can } from "@/lib/platform/access/context";
import { cancelBatchAction, confirmBatchAction, mapBatchColumnsAction, retryBatchAction } from "../actions";

export function BatchActions({ ctx, detail }: { ctx: Context; detail: BatchDetail }): ReactNode {
  const { batch, progress, retryable, earlier, leftOut, choices } = detail;
  const { id, kind, status, layout, version, count, errorCount, warningCount } = batch;
  if (!can(ctx, `${kind}s.write`)) return null;
  const draft = status === "draft";
  const fields = Object.entries(kind === "payout" ? PAYOUT_FIELDS : REFUND_FIELDS).map(([name, { label }]) => ({
    name,
    label,
  }));
  const review = { id, kind, version, errorCount, warningCount, earlier, leftOut, choices };
  const paused = kind === "payout" ? progress.paused.count : 0;
  // One that awaits approval is stopped by rejecting or withdrawing its request.
  const cancellable =
    status === "sending"
      ? progress.waiting.count + progress.open.count + paused > 0
      : status === "cancelled" && paused > 0 && !batch.dueAt;
  return (
    <>
      {draft && (
        <ConfirmButton action={cancelBatchAction} id={id} label="Discard" keep="Keep draft" title="Discard this draft?">
          Nothing is sent.
        </ConfirmButton>
      )}
      {cancellable && (
        <ConfirmButton
          action={cancelBatchAction}
          id={id}
          label="Cancel batch"
          keep="Keep batch"
          title="Cancel the rest of this batch?"
        >
          {kind === "payout"
            ? "Rows that have not left Paydesk are cancelled, and so are payouts that Stitch has paused. Any that Stitch is already paying go on."
            : "Rows that have not left Paydesk are cancelled. Refunds that Stitch has go on, even paused ones: Stitch cannot be asked to cancel a refund."}{" "}
          This page then shows what was paid.
        </ConfirmButton>
      )}
      {count + errorCount + leftOut.length > 0 && can(ctx, "exports.read") && (
        <ExportMenu
          label={draft || status === "awaiting_approval" ? "Download rows" : "Download results"}
          note="Every row, with its status."
          addressOf={(format) => `/api/batches/${id}/results?format=${format}`}
        />
      )}
      {draft && layout && !layout.recognised && (
        <MappingDialog
          id={id}
          layout={layout}
          fields={fields}
          primary={count + leftOut.length === 0}
          map={mapBatchColumnsAction}
        />
      )}
      {choices.some((choice) => choice.count > 0) && batch.problems.length === 0 && (
        <ConfirmBatchDialog review={review} confirm={confirmBatchAction} />
      )}
      <RetryBatchDialog id={id} rows={retryable} retry={retryBatchAction} />
    </>
  );
}
