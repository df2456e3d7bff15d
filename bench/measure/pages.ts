import { type Figure, median, quantile } from "../figures";
import { timeCall } from "../http";
import type { Stack } from "../stack";
import { type Visit, visitsOf } from "./visits";

/** Each visit takes its turn in every round, so that a slow minute of the machine's falls on all alike. */
const [WARM_ROUNDS, ROUNDS, IN_A_ROW] = [2, 10, 10];
const BARE: Visit = { name: "Bare page", kind: "page", at: () => ["/", "INV-"] };

/** Milliseconds from each request to its last byte, by the visit's name. */
export type Timings = Map<string, { kind: Visit["kind"]; times: number[] }>;

export async function timePages(stack: Stack, these?: Visit[]): Promise<Timings> {
  const visits = [BARE, ...(these ?? (await visitsOf(stack)))];
  const timings: Timings = new Map(visits.map(({ name, kind }) => [name, { kind, times: [] }]));
  const headers = { cookie: stack.cookie, accept: "text/html", "accept-encoding": "gzip" };
  for (let round = 0; round < WARM_ROUNDS + ROUNDS; round++) {
    for (const visit of visits) {
      // Its process answers nothing else, and would otherwise never be as warm as Paydesk's.
      const count = visit === BARE ? 10 * IN_A_ROW : IN_A_ROW;
      for (let n = round * count; n < (round + 1) * count; n++) {
        const [path, expected] = visit.at(n);
        const { ms, text } = await timeCall({
          url: (visit === BARE ? stack.bareUrl : stack.url) + path,
          headers: visit.headers ?? headers,
        });
        if (!text.includes(expected)) throw new Error(`${path} does not show ${expected}.`);
        if (round >= WARM_ROUNDS) timings.get(visit.name)?.times.push(ms);
      }
    }
  }
  return timings;
}

export function againstBare(timings: Timings): Figure[] {
  const baseline = { name: "bare page", value: median(timings.get(BARE.name)?.times ?? []) };
  return [...timings]
    .slice(1)
    .flatMap(([name, { kind, times }]): Figure[] => [
      { name, value: median(times), unit: "ms", baseline, target: { atMost: 5 } },
      ...(kind === "page"
        ? [{ name: "  p95", value: quantile(times, 0.95), unit: "ms", baseline, target: { atMost: 10 } } as const]
        : []),
    ]);
}

export function againstMillion(timings: Timings, million: Timings): Figure[] {
  return [...timings].map(([name, { times }]) => ({
    name,
    value: median(times),
    unit: "ms",
    baseline: { name: "at 1 million", value: median(million.get(name)?.times ?? []) },
    target: name === BARE.name ? undefined : { atMost: 1.5 },
  }));
}
