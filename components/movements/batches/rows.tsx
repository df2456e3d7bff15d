import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { RecordLink } from "@/components/base/ui/link";
import { StatusBadge } from "@/components/engine/status/status";
import { FileRows, type Shown } from "@/components/platform/imports/file-rows";
import type { Query } from "@/components/platform/table/query";
import type { Batch } from "@/db/schema/batches";
import { describeAccount } from "@/lib/base/banks";
import { kindOf } from "@/lib/base/ids";
import { pathOf } from "@/lib/base/paths";
import type { BatchProgress } from "@/lib/base/types/batches";
import { describeRetry } from "@/lib/engine/status/words";
import type { ShownRow } from "@/lib/movements/batches/rows";
import { ROW_OUTCOME_LABELS, ROW_STATE_LABELS } from "@/lib/movements/batches/words";
import { reasonLabel } from "@/lib/movements/refunds/rules";
import type { Page } from "@/lib/platform/lists/paginate";

const OUTCOME_TABS = ["succeeded", "paused", "failed", "reversed", "cancelled"] as const;

interface Props {
  batch: Batch;
  progress: BatchProgress;
  leftOut: number;
  page: Page<ShownRow>;
  query: Query;
}

export function BatchRows({ batch, progress, leftOut, page, query }: Props): ReactNode {
  const outcomes = OUTCOME_TABS.filter(
    (tab) => batch.confirmedAt && (tab === "failed" || tab === query.tab || progress[tab].count > 0),
  );
  const tabs = {
    "": `All (${batch.count + batch.errorCount + leftOut})`,
    errors: `Errors (${batch.errorCount})`,
    warnings: `Warnings (${batch.warningCount})`,
    ...(leftOut > 0 && { left_out: `Left out (${leftOut})` }),
    ...Object.fromEntries(outcomes.map((tab) => [tab, `${ROW_OUTCOME_LABELS[tab]} (${progress[tab].count})`])),
  };
  const headings = { name: batch.kind === "payout" ? "Beneficiary" : "Payment", amount: "Amount" };
  return <FileRows path={pathOf(batch.id)} query={query} tabs={tabs} headings={headings} page={page} show={show} />;
}

function show(row: ShownRow): Shown {
  const { bank, last4, errors, warnings, advice, retry, retriedIn, paidBy } = row;
  const leftOut = row.state === "left_out";
  const opens = row.movementId ?? row.paymentId;
  const badge = row.status ? (
    <StatusBadge status={row.status} />
  ) : (
    <Badge tone={errors.length > 0 && !leftOut ? "bad" : "neutral"}>{ROW_STATE_LABELS[row.state]}</Badge>
  );
  const name = (
    <>
      {opens ? <RecordLink id={opens}>{row.name}</RecordLink> : row.name}
      <p className="text-soft text-xs">
        {bank && last4 ? describeAccount({ bank, last4 }) : row.reason && reasonLabel(row.reason)}
      </p>
    </>
  );
  const notes = (errors.length + warnings.length > 0 || advice) && (
    <>
      <p className={leftOut || retry ? "text-soft" : row.status === "paused" ? "text-warn" : "text-bad"}>
        {advice ?? errors.join(" ")}
      </p>
      {!(leftOut && paidBy) && <p className="text-warn">{warnings.join(" ")}</p>}
      {leftOut && paidBy && <RecordLink id={paidBy}>Open that {kindOf(paidBy)}</RecordLink>}
      {retry && `${describeRetry(retry.status)} `}
      {(retry || retriedIn) && <RecordLink id={retry?.id ?? retriedIn ?? ""}>Open its retry</RecordLink>}
    </>
  );
  return { name, badge, notes };
}
