import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import { formatDay } from "@/lib/days";
import { formatMoney } from "@/lib/money/format";
import type { DayTotals } from "@/lib/overview/get";

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-soft)", fontSize: 12 } };

export function VolumeChart({ days }: { days: DayTotals[] }): ReactNode {
  const data = days.map(({ day, payment }) => ({ day: formatDay(day), amount: payment.amount }));
  return (
    <BarChart
      responsive
      data={data}
      title="Money received each day"
      style={{ width: "100%", height: "100%" }}
      margin={{ top: 8, right: 8 }}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis dataKey="day" minTickGap={36} {...AXIS} />
      <YAxis
        width="auto"
        tickCount={4}
        allowDecimals={false}
        tickFormatter={(cents: number) => formatMoney(cents).replace(/\.00$/, "")}
        {...AXIS}
      />
      <Tooltip
        cursor={{ fill: "var(--color-subtle)" }}
        formatter={(cents) => [formatMoney(Number(cents)), "Received"]}
        separator=" "
        contentStyle={{ background: "var(--color-raised)", border: "1px solid var(--color-line)", borderRadius: 8 }}
        itemStyle={{ color: "var(--color-ink)" }}
      />
      <Bar
        dataKey="amount"
        fill="var(--color-accent-solid)"
        radius={[3, 3, 0, 0]}
        maxBarSize={20}
        isAnimationActive={false}
      />
    </BarChart>
  );
}
