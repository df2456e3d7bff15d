"use client";

import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import { ProgressBar } from "@/components/platform/imports/progress-bar";
import { useProgress } from "@/components/shell/use-read";
import { counted } from "@/lib/base/counts";
import type { BatchProgress, RowOutcome } from "@/lib/base/types/batches";
import { ROW_OUTCOME_LABELS } from "@/lib/movements/batches/words";

const COLOURS: Record<RowOutcome, string> = {
  succeeded: "bg-good",
  failed: "bg-bad",
  reversed: "bg-bad",
  cancelled: "bg-soft",
  paused: "bg-warn",
  open: "bg-info",
  waiting: "bg-line",
};

interface Props {
  id: string;
  rendered: BatchProgress;
  total: number;
}

export function BatchProgressBar({ id, rendered, total }: Props): ReactNode {
  const progress = useProgress("batchProgress", id, rendered);
  const outcomes = (Object.keys(COLOURS) as RowOutcome[]).filter((outcome) => progress[outcome].count > 0);
  const done = total - progress.waiting.count - progress.open.count - progress.paused.count;
  const parts = outcomes.map((name) => ({ name, colour: COLOURS[name], count: progress[name].count }));
  return (
    <ProgressBar done={done} total={total} parts={parts}>
      <dl className="flex flex-wrap gap-x-8 gap-y-3">
        {outcomes.map((outcome) => (
          <div key={outcome}>
            <dt className="text-soft">{ROW_OUTCOME_LABELS[outcome]}</dt>
            <dd className="font-medium">
              {counted(progress[outcome].count, "row")}, <Money amount={progress[outcome].amount} />
            </dd>
          </div>
        ))}
      </dl>
    </ProgressBar>
  );
}
