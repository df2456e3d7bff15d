import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ApprovalNotice } from "@/app/(dashboard)/approvals/notice";
import { CopyText } from "@/components/base/ui/copy";
import { RecordLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { BatchBadge } from "@/components/movements/batches/columns";
import { NewBatchDialog } from "@/components/movements/batches/new-batch-dialog";
import { BatchNotices } from "@/components/movements/batches/notices";
import { BatchProgressBar } from "@/components/movements/batches/progress";
import { BatchRows } from "@/components/movements/batches/rows";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { FollowEverything } from "@/components/shell/live";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { getBatch } from "@/lib/movements/batches/get";
import { listBatchRows } from "@/lib/movements/batches/rows";
import { countWith } from "@/lib/movements/batches/rules";
import { BATCH_KIND_LABELS, describeBatch } from "@/lib/movements/batches/words";
import { can } from "@/lib/platform/access/context";
import { cancelBatchAction, uploadBatchAction } from "../actions";
import { BatchActions } from "./batch-actions";

export const metadata: Metadata = { title: "Batch" };

export default async function BatchPage(props: IdProps & SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const [{ id }, query] = await Promise.all([props.params, readQuery(props)]);
  const [detail, page] = await Promise.all([load(getBatch(ctx, id)), load(listBatchRows(ctx, id, query))]);
  const { batch, progress } = detail;
  const leftOut = countWith(detail.leftOut);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/payouts/batches", label: "Batches" }}
      title={formatMoney(batch.amount)}
      badges={
        <BatchBadge
          status={batch.status}
          failures={progress.failed.count + progress.reversed.count > 0}
          partlyPaid={progress.succeeded.count > 0}
        />
      }
      text={describeBatch(batch.status, progress)}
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
        "Rows left out": leftOut || null,
        Layout: batch.layout?.recognised,
        "Action date": batch.layout?.actionDay && formatLongDay(batch.layout.actionDay),
        Sheet: batch.layout?.sheet,
        "Retry of": batch.retryOf && <RecordLink id={batch.retryOf}>The earlier batch</RecordLink>,
        Created: <Time at={batch.createdAt} zone={ctx.timeZone} />,
        "Confirmed by": batch.sender?.name,
        "Batch ID": <CopyText text={id} />,
      }}
    >
      {batch.confirmedAt && batch.status !== "awaiting_approval" ? (
        <BatchProgressBar id={id} rendered={progress} total={batch.count} />
      ) : (
        <FollowEverything />
      )}
      {batch.count + batch.errorCount + leftOut > 0 && (
        <BatchRows batch={batch} progress={progress} leftOut={leftOut} page={page} query={query} />
      )}
    </DetailPage>
  );
}
