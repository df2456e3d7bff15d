import type { ReactNode } from "react";
import { ConfirmBatchDialog } from "@/components/batches/confirm-dialog";
import { MappingDialog } from "@/components/batches/mapping-dialog";
import { RetryBatchDialog } from "@/components/batches/retry-dialog";
import { buttonStyle } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { type Context, can } from "@/lib/access/context";
import type { BatchDetail } from "@/lib/batches/get";
import { PAYOUT_FIELDS } from "@/lib/sheets/payouts";
import { REFUND_FIELDS } from "@/lib/sheets/refunds";
import { cancelBatchAction, confirmBatchAction, mapBatchColumnsAction, retryBatchAction } from "../actions";

export function BatchActions({ ctx, detail }: { ctx: Context; detail: BatchDetail }): ReactNode {
  const { batch, progress, retryable, earlier, shortfalls, approval } = detail;
  const { id, kind, status, layout, version, count, amount, errorCount, warningCount } = batch;
  if (!can(ctx, `${kind}s.write`)) return null;
  const draft = status === "draft";
  const fields = Object.entries(kind === "payout" ? PAYOUT_FIELDS : REFUND_FIELDS).map(([name, { label }]) => ({
    name,
    label,
  }));
  const review = { id, kind, version, count, amount, errorCount, warningCount, earlier, shortfalls, approval };
  return (
    <>
      {draft && (
        <ConfirmButton action={cancelBatchAction} id={id} label="Discard" keep="Keep draft" title="Discard this draft?">
          Nothing is sent.
        </ConfirmButton>
      )}
      {/* One that awaits approval is stopped by rejecting or withdrawing its request. */}
      {!draft &&
        status !== "awaiting_approval" &&
        progress.waiting.count + (status === "sending" ? progress.open.count : 0) > 0 && (
          <ConfirmButton
            action={cancelBatchAction}
            id={id}
            label="Cancel unsent"
            keep="Keep batch"
            title="Cancel what is unsent?"
          >
            Rows that have not left Paydesk are cancelled. Any that Stitch has, or may have, go on.
          </ConfirmButton>
        )}
      {count + errorCount > 0 && can(ctx, "exports.read") && (
        <a href={`/api/batches/${id}/results`} download className={buttonStyle()}>
          {draft || status === "awaiting_approval" ? "Download rows" : "Download results"}
        </a>
      )}
      {draft && layout && (
        <MappingDialog id={id} layout={layout} fields={fields} primary={count === 0} map={mapBatchColumnsAction} />
      )}
      {draft && count > 0 && batch.problems.length === 0 && (
        <ConfirmBatchDialog review={review} confirm={confirmBatchAction} />
      )}
      <RetryBatchDialog id={id} rows={retryable} retry={retryBatchAction} />
    </>
  );
}
