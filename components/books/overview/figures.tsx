import type { ReactNode } from "react";
import { Link } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { counted } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { MovementKind } from "@/lib/base/types/movements";
import { FIGURES, rowsAddress } from "@/lib/books/overview/figures";
import type { DayTotals } from "@/lib/books/overview/get";
import type { Float } from "@/lib/engine/float/get";
import { COVERING_LINK } from "./style";

export function OverviewFigures({ today, floats }: { today: DayTotals; floats: Float[] }): ReactNode {
  const figure = (kind: MovementKind) => {
    const { amount, count, reversed } = today[kind];
    const { missing, late } = kind === "payment" ? today.funds : { missing: 0, late: 0 };
    const notes = [
      counted(Math.max(count, 0), kind),
      kind === "payment" && today.deposits > 0 && counted(today.deposits, "direct deposit"),
      kind === "payment" && today.efts > 0 && counted(today.efts, "EFT"),
      reversed > 0 && `less ${reversed} reversed`,
      missing > 0 && `less ${missing} that never arrived`,
      late > 0 && `plus ${late} that arrived late`,
    ];
    return {
      label: FIGURES[kind].label,
      value: formatMoney(amount),
      note: notes.filter(Boolean).join(", "),
      href: rowsAddress(kind, { from: today.day, to: today.day }),
    };
  };
  const balances = floats.flatMap(({ balance }) => balance ?? []);
  const paused = floats.reduce((sum, float) => sum + float.paused.total, 0);
  const topUp = floats.reduce((sum, float) => sum + (float.shortfall?.topUp ?? 0), 0);
  const float = {
    label: "Float",
    value: balances.length > 0 ? formatMoney(balances.reduce((sum, balance) => sum + balance)) : "Not known",
    note: topUp > 0 ? `Top up ${formatMoney(topUp)}` : paused > 0 ? `${formatMoney(paused)} paused` : "Nothing paused",
    href: "/payouts",
  };

  return (
    <Section title="Today">
      <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line md:grid-cols-4">
        {[figure("payment"), figure("refund"), figure("payout"), float].map(({ label, value, note, href }) => (
          <div key={label} className="relative bg-page p-3 hover:bg-subtle sm:p-4">
            <dt className="text-soft">{label}</dt>
            <dd className="mt-1 font-semibold text-lg tabular-nums xl:text-2xl">
              <Link href={href} aria-label={`${label} ${value}`} className={COVERING_LINK}>
                {value}
              </Link>
            </dd>
            <dd className="text-soft text-xs">{note}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
