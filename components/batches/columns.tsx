import type { ReactNode } from "react";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Badge, type Tone } from "@/components/ui/badge";
import { Money } from "@/components/ui/money";
import type { Context } from "@/lib/access/context";
import type { ListedBatch } from "@/lib/batches/list";
import type { BatchStatus } from "@/lib/batches/types";
import { BATCH_STATUS_LABELS } from "@/lib/batches/words";
import { counted } from "@/lib/counts";

const TONES: Record<BatchStatus, Tone> = {
  draft: "neutral",
  awaiting_approval: "warn",
  sending: "info",
  finished: "good",
  cancelled: "neutral",
  rejected: "neutral",
};

export function BatchBadge({ status, failures }: Pick<ListedBatch, "status" | "failures">): ReactNode {
  if (status === "finished" && failures) return <Badge tone="warn">Finished with failures</Badge>;
  return <Badge tone={TONES[status]}>{BATCH_STATUS_LABELS[status]}</Badge>;
}

export function batchColumns(ctx: Context): Column<ListedBatch>[] {
  return [
    { header: "Total", kind: "amount", cell: (batch) => <Money amount={batch.amount} /> },
    { header: "Status", cell: (batch) => <BatchBadge status={batch.status} failures={batch.failures} /> },
    { header: "Name", kind: "fill", cell: (batch) => batch.name },
    { header: "Rows", wide: true, cell: (batch) => counted(batch.count, batch.kind) },
    { header: "Confirmed by", kind: "fill", wide: true, cell: (batch) => batch.sender?.name },
    dateColumn("Created", ctx),
  ];
}
