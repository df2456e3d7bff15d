import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { collectionColumns, describeDays, fileColumns, RunBadge } from "@/components/runs/columns";
import { SendDialog } from "@/components/runs/send-dialog";
import { UploadDialog } from "@/components/runs/upload-dialog";
import { RelatedList } from "@/components/table/related-list";
import { ActionButton } from "@/components/ui/action-button";
import { buttonStyle } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { formatMoney } from "@/lib/money/format";
import { listPayments } from "@/lib/payments/list";
import { getRun } from "@/lib/runs/get";
import { listFiles } from "@/lib/runs/list";
import { canDownload } from "@/lib/runs/rules";
import { describeTotals, explainRun } from "@/lib/runs/words";
import { STATUS_LABELS } from "@/lib/status/words";
import { discardRunAction, fetchFilesAction, sendRunAction, uploadFileAction } from "../actions";

export const metadata: Metadata = { title: "Collection run" };

export default async function RunPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { run, hasSftp, version, days, results, ...detail } = await load(getRun(ctx, (await params).id));
  const { id, status, connectionId, count, amount } = run;
  const [collections, files] = await Promise.all([
    listPayments(ctx, { run: id, limit: 50 }),
    listFiles(ctx, { run: id }),
  ]);
  const [writer, draft, handedOver] = [can(ctx, "collections.write"), status === "draft", canDownload(run)];
  const review = { id, version, count, amount, days: describeDays(days), connectionName: detail.connectionName };
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/mandates/runs", label: "Collection runs" }}
      title={formatMoney(amount)}
      badges={<RunBadge status={status} />}
      text={explainRun(run)}
      activity={detail.activity}
      notices={
        <>
          <ApprovalNotice ctx={ctx} subjectId={id} />
          <AttentionNotices ctx={ctx} items={detail.attention} dismiss={dismissAttentionAction} />
        </>
      }
      actions={
        <>
          {writer && (draft || status === "sending") && (
            <ConfirmButton
              action={discardRunAction}
              id={id}
              label="Discard run"
              keep="Keep run"
              title="Discard this run?"
            >
              Nothing is sent. Its {describeTotals(run)} will wait for the next run.
            </ConfirmButton>
          )}
          {writer && (
            <SendDialog channel="download" offered={draft} primary={!hasSftp} review={review} send={sendRunAction} />
          )}
          {writer && hasSftp && (
            <SendDialog channel="sftp" offered={draft} primary review={review} send={sendRunAction} />
          )}
          {handedOver && hasSftp && can(ctx, "status.check") && (
            <ActionButton action={fetchFilesAction} id={connectionId} label="Fetch files" />
          )}
          {writer && run.handedOverAt && (
            <UploadDialog connectionId={connectionId} runId={id} upload={uploadFileAction} />
          )}
          {writer && handedOver && (
            <a href={`/api/runs/${id}/file`} download className={buttonStyle()}>
              Download a copy
            </a>
          )}
        </>
      }
      facts={{
        Collections: count,
        "Collected on": describeDays(days),
        ...Object.fromEntries(
          (draft ? [] : results).map((each) => [
            STATUS_LABELS[each.status],
            `${each.count}, for ${formatMoney(each.amount)}`,
          ]),
        ),
        Problem: !handedOver && run.problem,
        File: run.fileName,
        "Handed over": run.handedOverAt && <Time at={run.handedOverAt} zone={ctx.timeZone} />,
        Connection: detail.connectionName,
        "Run ID": <CopyText text={id} />,
      }}
    >
      <RelatedList
        title="Collections"
        all={`/transactions?run=${id}`}
        page={collections}
        columns={collectionColumns}
        empty="None is in this run any more."
      />
      {run.handedOverAt && (
        <RelatedList
          title="Files from Stitch"
          all={`/mandates/runs/files?run=${id}`}
          page={files}
          columns={fileColumns(ctx)}
          without={["Changed", "Came by"]}
          empty="None has arrived yet. Paydesk fetches them by SFTP, or you upload them."
        />
      )}
    </DetailPage>
  );
}
