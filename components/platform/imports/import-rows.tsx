import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/base/ui/badge";
import { RecordLink } from "@/components/base/ui/link";
import type { Query } from "@/components/platform/table/query";
import { formatCount } from "@/lib/base/counts";
import { pathOf } from "@/lib/base/paths";
import { IMPORT_OUTCOMES, type ImportOutcome } from "@/lib/base/types/imports";
import type { ImportDetail, ShownImportRow } from "@/lib/platform/imports/records/get";
import { outcomeLabel } from "@/lib/platform/imports/records/words";
import { FileRows, type Shown } from "./file-rows";

const LOOKS: Record<ImportOutcome, [badge: Tone, notes: string]> = {
  add: ["good", "text-soft"],
  change: ["good", "text-soft"],
  same: ["neutral", "text-soft"],
  differs: ["warn", "text-warn"],
  left_out: ["neutral", "text-soft"],
  wrong: ["bad", "text-bad"],
};

export function ImportRows({ detail: { fileImport, page }, query }: { detail: ImportDetail; query: Query }): ReactNode {
  const { id, kind, status, totals } = fileImport;
  const outcomes = IMPORT_OUTCOMES.filter((outcome) => totals[outcome] > 0);
  if (outcomes.length === 0) return null;
  const label = (outcome: ImportOutcome) =>
    outcome === "wrong" ? "Errors" : outcomeLabel(outcome, status === "draft" || status === "running");
  const tabs = {
    "": `All (${formatCount(outcomes.reduce((sum, outcome) => sum + totals[outcome], 0))})`,
    ...Object.fromEntries(outcomes.map((outcome) => [outcome, `${label(outcome)} (${formatCount(totals[outcome])})`])),
  };
  const headings = { name: "Customer", ...(kind === "invoices" && { reference: "Invoice", amount: "Outstanding" }) };
  return <FileRows path={pathOf(id)} query={query} tabs={tabs} headings={headings} page={page} show={show} />;
}

function show({ name, recordId, outcome, waiting, notes }: ShownImportRow): Shown {
  const [tone, colour] = LOOKS[outcome];
  return {
    name: recordId ? <RecordLink id={recordId}>{name || "Open"}</RecordLink> : name,
    badge: <Badge tone={waiting ? "info" : tone}>{outcomeLabel(outcome, waiting)}</Badge>,
    notes: notes.length > 0 && <p className={colour}>{notes.join(" ")}</p>,
  };
}
