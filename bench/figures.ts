export interface Figure {
  name: string;
  value: number;
  unit: "ms" | "s" | "/s" | "KB" | "MB";
  /** Measured in the same run, in the same unit. */
  baseline?: { name: string; value: number };
  /** As a multiple of the baseline if there is one, and otherwise in the unit. */
  target?: { atMost: number } | { atLeast: number };
}

export function quantile(values: number[], share: number): number {
  const value = values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
  if (value === undefined) throw new Error("Nothing was measured.");
  return value;
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One line: the figure, its baseline, their ratio, the target and whether it is met. */
export function describe({ name, value, unit, baseline, target }: Figure): string {
  const amount = (of: number) => `${of.toLocaleString("en", { maximumFractionDigits: of < 100 ? 1 : 0 })} ${unit}`;
  const judged = baseline ? value / baseline.value : value;
  const [sign, bound] = !target ? [] : "atMost" in target ? ["≤", target.atMost] : ["≥", target.atLeast];
  const met = target && ("atMost" in target ? judged <= target.atMost : judged >= target.atLeast);
  return [
    name.padEnd(52),
    amount(value).padStart(10),
    (baseline ? `${judged.toFixed(2)}× ${baseline.name} (${amount(baseline.value)})` : "").padEnd(44),
    target ? `${sign} ${bound}${baseline ? "×" : ` ${unit}`}`.padEnd(10) + (met ? "met" : "MISSED") : "",
  ]
    .join("  ")
    .trimEnd();
}
