import type { ReactNode } from "react";
import { Section } from "@/components/ui/section";
import type { Float } from "@/lib/float/get";
import { formatMoney } from "@/lib/money/format";
import type { DayTotals } from "@/lib/overview/get";
import type { MovementKind } from "@/lib/status/types";

export function OverviewFigures({ today, floats }: { today: DayTotals; floats: Float[] }): ReactNode {
  const figure = (label: string, kind: MovementKind) => {
    const { amount, count } = today[kind];
    return { label, value: formatMoney(amount), note: `${count} ${kind}${count === 1 ? "" : "s"}` };
  };
  const balances = floats.flatMap(({ balance }) => balance ?? []);
  const paused = floats.reduce((sum, float) => sum + float.paused.total, 0);
  const float = {
    label: "Float",
    value: balances.length > 0 ? formatMoney(balances.reduce((sum, balance) => sum + balance)) : "Not known",
    note: paused > 0 ? `${formatMoney(paused)} paused` : "Nothing paused",
  };

  return (
    <Section title="Today">
      <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line md:grid-cols-4">
        {[figure("Received", "payment"), figure("Refunded", "refund"), figure("Paid out", "payout"), float].map(
          ({ label, value, note }) => (
            <div key={label} className="bg-page p-3 sm:p-4">
              <dt className="text-soft">{label}</dt>
              <dd className="mt-1 font-semibold text-lg tabular-nums xl:text-2xl">{value}</dd>
              <dd className="text-soft text-xs">{note}</dd>
            </div>
          ),
        )}
      </dl>
    </Section>
  );
}
