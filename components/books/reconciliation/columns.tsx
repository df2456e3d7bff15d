import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/base/ui/badge";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Money } from "@/components/base/ui/money";
import { amountColumn, referenceColumn } from "@/components/engine/status/status";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import type { Comparison } from "@/db/schema/comparisons";
import type { Deposit } from "@/db/schema/deposits";
import type { BankLine, BankStatement } from "@/db/schema/statements";
import { counted } from "@/lib/base/counts";
import { dayWithYear, formatDay } from "@/lib/base/days";
import type { Action } from "@/lib/base/result";
import { LINE_LABELS, type LineStatus } from "@/lib/base/types/statements";
import type { ComparisonRow } from "@/lib/books/reconciliation/list";
import type { Context } from "@/lib/platform/access/context";

const LINE_TONES: Record<LineStatus, Tone> = { unmatched: "warn", matched: "good", explained: "neutral" };

export function LineBadge({ status }: { status: LineStatus }): ReactNode {
  return <Badge tone={LINE_TONES[status]}>{LINE_LABELS[status]}</Badge>;
}

export const BANK_LINE_COLUMNS: Column<BankLine>[] = [
  { header: "Amount", kind: "amount", cell: (line) => <Money amount={line.amount} /> },
  { header: "Status", wide: true, cell: (line) => <LineBadge status={line.status} /> },
  {
    header: "Description",
    kind: "fill",
    cell: (line) => (
      <>
        {line.description}
        <span className="block truncate text-soft text-xs md:hidden">
          {LINE_LABELS[line.status]} · {formatDay(line.day)}
        </span>
      </>
    ),
  },
  { header: "Account", kind: "fill", wide: true, cell: (line) => line.account },
  { header: "Date", wide: true, cell: (line) => <span className="text-soft">{dayWithYear(line.day)}</span> },
];

export function bankStatementColumns(ctx: Context): Column<BankStatement>[] {
  return [
    {
      header: "File",
      kind: "fill",
      cell: (row) => row.fileName,
      href: ({ id }) => `/reconciliation/lines?statement=${id}`,
    },
    { header: "Account", kind: "fill", wide: true, cell: (row) => row.account },
    { header: "Covers", wide: true, cell: (row) => `${formatDay(row.firstDay)} to ${dayWithYear(row.lastDay)}` },
    { header: "Lines added", kind: "amount", cell: (row) => `${row.addedCount} of ${row.lineCount}` },
    dateColumn("Imported", ctx),
  ];
}

export function undoColumn(undo: Action<void, string>): Column<BankStatement> {
  return {
    header: "Import",
    cell: ({ id, fileName }) => (
      <div className="relative whitespace-normal">
        <ConfirmButton action={undo} id={id} label="Undo" keep="Keep it" title="Undo this import?">
          The lines of {fileName} are removed, with their matches, explanations and allocations. Lines that another
          statement also has stay.
        </ConfirmButton>
      </div>
    ),
  };
}

export function depositColumns(ctx: Context): Column<Deposit>[] {
  return [
    amountColumn,
    referenceColumn,
    { header: "Settlement", cell: (row) => (row.settlementId ? "In a settlement" : "In none yet") },
    dateColumn("Received", ctx),
  ];
}

export function ComparisonBadge({ comparison }: { comparison: Comparison }): ReactNode {
  const { finishedAt, differenceCount, gaps } = comparison;
  if (!finishedAt) return <Badge tone="info">Comparing</Badge>;
  if (differenceCount > 0) return <Badge tone="bad">{counted(differenceCount, "difference")}</Badge>;
  return Object.keys(gaps).length > 0 ? (
    <Badge tone="warn">Partly compared</Badge>
  ) : (
    <Badge tone="good">No differences</Badge>
  );
}

export function comparisonColumns(ctx: Context): Column<ComparisonRow>[] {
  return [
    { ...dateColumn("Started", ctx), wide: false },
    { header: "Result", cell: (row) => <ComparisonBadge comparison={row} /> },
    { header: "Connection", kind: "fill", wide: true, cell: (row) => row.connectionName },
    { header: "Records", kind: "amount", wide: true, cell: (row) => String(row.comparedCount) },
  ];
}
