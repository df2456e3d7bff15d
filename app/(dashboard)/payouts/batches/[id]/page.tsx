import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { BatchBadge } from "@/components/batches/columns";
import { NewBatchDialog } from "@/components/batches/new-batch-dialog";
import { BatchNotices } from "@/components/batches/notices";
import { BatchProgressBar } from "@/components/batches/progress";
import { BatchRows } from "@/components/batches/rows";
import { DetailPage } from "@/components/detail/detail-page";
import { CopyText } from "@/components/ui/copy";
import { RecordLink } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { getBatch } from "@/lib/batches/get";
import { listBatchRows } from "@/lib/batches/rows";
import { BATCH_KIND_LABELS, BATCH_MEANINGS } from "@/lib/batches/words";
import { formatMoney } from "@/lib/money/format";
import { cancelBatchAction, uploadBatchAction } from "../actions";
import { BatchActions } from "./batch-actions";

export const metadata: Metadata = { title: "Batch" };

export default async function BatchPage(props: IdProps & SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const [{ id }, query] = await Promise.all([props.params, readQuery(props)]);
  const [detail, page] = await Promise.all([load(getBatch(ctx, id)), load(listBatchRows(ctx, id, query))]);
  const { batch, progress } = detail;
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/payouts/batches", label: "Batches" }}
      title={formatMoney(batch.amount)}
      badges={<BatchBadge status={batch.status} failures={progress.failed.count + progress.reversed.count > 0} />}
      text={BATCH_MEANINGS[batch.status]}
      activity={detail.activity}
      actions={<BatchActions ctx={ctx} detail={detail} />}
      notices={
        <>
          <ApprovalNotice ctx={ctx} subjectId={id} />
          <BatchNotices
            detail={detail}
            correct={
              can(ctx, `${batch.kind}s.write`) &&
              !batch.retryOf && (
                <NewBatchDialog
                  upload={uploadBatchAction}
                  searchConnections={searchConnectionsAction}
                  corrects={{ id, kind: batch.kind, discard: cancelBatchAction }}
                />
              )
            }
          />
        </>
      }
      facts={{
        Name: batch.name,
        [BATCH_KIND_LABELS[batch.kind]]: batch.count,
        "Rows with errors": batch.errorCount || null,
        Sheet: batch.layout?.sheet,
        "Retry of": batch.retryOf && <RecordLink id={batch.retryOf}>The earlier batch</RecordLink>,
        Created: <Time at={batch.createdAt} zone={ctx.timeZone} />,
        "Confirmed by": batch.sender?.name,
        "Batch ID": <CopyText text={id} />,
      }}
    >
      {batch.confirmedAt && batch.status !== "awaiting_approval" && (
        <BatchProgressBar progress={progress} total={batch.count} />
      )}
      {batch.count + batch.errorCount > 0 && (
        <BatchRows batch={batch} failed={progress.failed.count} page={page} query={query} />
      )}
    </DetailPage>
  );
}
