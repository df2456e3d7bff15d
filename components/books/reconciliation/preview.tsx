import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { Facts } from "@/components/base/ui/facts";
import { Money } from "@/components/base/ui/money";
import { counted } from "@/lib/base/counts";
import { dayWithYear } from "@/lib/base/days";
import type { StatementPreview } from "@/lib/books/statements/preview";

export function StatementSummary(preview: StatementPreview): ReactNode {
  const { account, lineCount, addedCount, correctedCount, withdrawnCount, gap } = preview;
  return (
    <>
      <Facts
        facts={{
          "Bank account": preview.newAccount ? `${account} (new)` : account,
          "Read as": preview.recognised,
          Covers: `${dayWithYear(preview.firstDay)} to ${dayWithYear(preview.lastDay)}`,
          "New lines": addedCount,
          "Here already": lineCount - addedCount,
          "Money in": <Money amount={preview.moneyIn} />,
          "Money out": <Money amount={preview.moneyOut} />,
        }}
      />
      <Lines label="First lines" lines={preview.sample} />
      {gap && (
        <Callout tone="warn" title="You accepted a gap in its balances">
          {gap.message}
        </Callout>
      )}
      {correctedCount + withdrawnCount > 0 && (
        <Callout tone="info" title="It corrects an earlier import">
          <div className="grid grid-cols-1 gap-2">
            {correctedCount > 0 && (
              <p>{counted(correctedCount, "line")} will take the day and amount that the bank posted.</p>
            )}
            {withdrawnCount > 0 && (
              <>
                <p>{counted(withdrawnCount, "pending line")} that it does not show as posted will be removed:</p>
                <Lines label="Lines to remove" lines={preview.withdrawn} />
              </>
            )}
            <p>Undoing this import keeps these corrections.</p>
          </div>
        </Callout>
      )}
      {preview.warnings.length > 0 && <Callout tone="warn">{preview.warnings.join(" ")}</Callout>}
      {preview.layout && (
        <p className="text-soft text-xs">If these lines look wrong, go back and choose the columns.</p>
      )}
    </>
  );
}

function Lines({ label, lines }: { label: string; lines: StatementPreview["sample"] }): ReactNode {
  return (
    <ul aria-label={label} className="grid grid-cols-1 gap-1 text-xs">
      {[...lines.entries()].map(([position, { day, description, amount }]) => (
        <li key={position} className="flex gap-3 whitespace-nowrap">
          <span className="text-soft tabular-nums">{dayWithYear(day)}</span>
          <span className="flex-1 truncate">{description}</span>
          <Money amount={amount} />
        </li>
      ))}
    </ul>
  );
}

export function StatementErrors({ errors, errorCount }: StatementPreview): ReactNode {
  return (
    <ul aria-label="Errors" className="wrap-anywhere divide-y rounded-lg border px-3 text-xs">
      {errors.map(({ row, column, message }) => (
        <li key={`${row} ${column} ${message}`} className="py-2">
          <p className="font-medium">{[row && `Row ${row}`, column].filter(Boolean).join(", ")}</p>
          {message}
        </li>
      ))}
      {errorCount > errors.length && <li className="py-2 text-soft">And {errorCount - errors.length} more.</li>}
    </ul>
  );
}
