import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/base/ui/badge";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import type { FileImport } from "@/db/schema/file-imports";
import type { ImportStatus } from "@/lib/base/types/imports";
import type { Context } from "@/lib/platform/access/context";
import { IMPORT_STATUS_LABELS, outcomeOfImport, troubleIn, workIn } from "@/lib/platform/imports/records/words";

const TONES: Record<ImportStatus, Tone> = { draft: "neutral", running: "info", finished: "good", cancelled: "neutral" };

export function ImportBadge({ status, totals }: Pick<FileImport, "status" | "totals">): ReactNode {
  if (status === "cancelled" && workIn(totals) > 0) return <Badge tone="warn">Stopped, partly imported</Badge>;
  if (status === "finished" && troubleIn(totals) > 0) return <Badge tone="warn">Partly imported</Badge>;
  return <Badge tone={TONES[status]}>{IMPORT_STATUS_LABELS[status]}</Badge>;
}

export function importColumns(ctx: Context): Column<FileImport>[] {
  return [
    { header: "File", kind: "fill", cell: (row) => row.name },
    { header: "Status", cell: (row) => <ImportBadge {...row} /> },
    { header: "Result", kind: "fill", wide: true, cell: outcomeOfImport },
    dateColumn("Uploaded", ctx),
  ];
}
