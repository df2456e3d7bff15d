import type { ReactNode } from "react";
import { dateColumn, timeMade } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Context } from "@/lib/access/context";
import type { WebhookRow } from "@/lib/webhooks/list";
import { WEBHOOK_OUTCOMES, type WebhookOutcome } from "@/lib/webhooks/types";
import { outcomeWords } from "@/lib/webhooks/words";

const OUTCOME_TONES: Record<WebhookOutcome, Tone> = {
  received: "info",
  applied: "good",
  unchanged: "neutral",
  conflict: "warn",
  unmatched: "warn",
  unrecognized: "warn",
  failed: "bad",
};

export const OUTCOME_TABS = {
  "": "All",
  ...Object.fromEntries(WEBHOOK_OUTCOMES.map((outcome) => [outcome, outcomeWords[outcome].label])),
};

export function OutcomeBadge({ outcome }: { outcome: WebhookOutcome }): ReactNode {
  return <Badge tone={OUTCOME_TONES[outcome]}>{outcomeWords[outcome].label}</Badge>;
}

export function eventName({ type, outcome }: WebhookRow): string {
  return type || (outcome === "received" ? "Not read yet" : "Unknown event");
}

export function webhookColumns(ctx: Context): Column<WebhookRow>[] {
  return [
    {
      header: "Event",
      kind: "fill",
      cell: (webhook) => <TwoLines under={timeMade(webhook, ctx)}>{eventName(webhook)}</TwoLines>,
    },
    { header: "Outcome", cell: (webhook) => <OutcomeBadge outcome={webhook.outcome} /> },
    {
      header: "About",
      kind: "fill",
      wide: true,
      cell: ({ subjectId }) => subjectId && <span className="font-mono text-xs">{subjectId}</span>,
    },
    dateColumn("Received", ctx),
  ];
}
