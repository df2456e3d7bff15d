"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/section";
import { formatMoney } from "@/lib/money/format";
import type { DayTotals } from "@/lib/overview/get";

const VolumeChart = dynamic(() => import("./volume-chart").then((module) => module.VolumeChart), {
  ssr: false,
  loading: () => <div className="h-full animate-pulse rounded bg-subtle" />,
});

export function VolumeCard({ days }: { days: DayTotals[] }): ReactNode {
  const total = (kind: "payment" | "refund") => days.reduce((sum, day) => sum + day[kind].amount, 0);
  return (
    <Section title="Last 30 days">
      <div className="rounded-lg border p-4">
        <p className="mb-4 text-soft">
          <span className="mr-1 font-semibold text-ink text-xl tabular-nums">{formatMoney(total("payment"))}</span>{" "}
          received, {formatMoney(total("refund"))} refunded
        </p>
        <div className="h-52">
          <VolumeChart days={days} />
        </div>
      </div>
    </Section>
  );
}
