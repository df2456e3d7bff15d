import type { ReactNode } from "react";
import { Money } from "@/components/ui/money";
import { Section } from "@/components/ui/section";
import type { BatchProgress, RowOutcome } from "@/lib/batches/types";
import { ROW_OUTCOME_LABELS } from "@/lib/batches/words";
import { counted } from "@/lib/counts";

const COLOURS: Record<RowOutcome, string> = {
  succeeded: "bg-good",
  failed: "bg-bad",
  reversed: "bg-bad",
  cancelled: "bg-soft",
  paused: "bg-warn",
  open: "bg-info",
  waiting: "bg-line",
};

export function BatchProgressBar({ progress, total }: { progress: BatchProgress; total: number }): ReactNode {
  const outcomes = (Object.keys(COLOURS) as RowOutcome[]).filter((outcome) => progress[outcome].count > 0);
  const done = total - progress.waiting.count - progress.open.count - progress.paused.count;
  return (
    <Section
      title="Progress"
      aside={
        <span className="text-soft tabular-nums">
          {done} of {total} done
        </span>
      }
    >
      <div aria-hidden className="flex h-2 gap-px overflow-hidden rounded-full">
        {outcomes.map((outcome) => (
          <div key={outcome} className={`min-w-1 ${COLOURS[outcome]}`} style={{ flexGrow: progress[outcome].count }} />
        ))}
      </div>
      <dl className="mt-3 flex flex-wrap gap-x-8 gap-y-3">
        {outcomes.map((outcome) => (
          <div key={outcome}>
            <dt className="text-soft">{ROW_OUTCOME_LABELS[outcome]}</dt>
            <dd className="font-medium">
              {counted(progress[outcome].count, "row")}, <Money amount={progress[outcome].amount} />
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
