import { and, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Owner } from "@/lib/base/types/access";
import type { Method } from "@/lib/base/types/movements";
import type { Span } from "@/lib/base/types/totals";
import { type Rate, rateOf, tally } from "./figures";
import { SUMS, totals, totalsWithin } from "./totals";
import { failureLabel } from "./words";

const TOP_REASONS = 5;

export interface Compared<Value> {
  current: Value;
  previous: Value;
}

export interface Outcomes {
  rate: Compared<Rate>;
  methods: (Compared<Rate> & { method: Method })[];
  failures: Compared<number>;
  /** Providers have several codes for one cause, so a line is every code that has the same words. */
  reasons: (Compared<number> & { label: string; codes: string[] })[];
}

/** How payments ended in two periods, of which one follows the other. */
export async function outcomesOf(owner: Owner, spans: Compared<Span>): Promise<Outcomes> {
  const { method, reason, kind, day } = totals;
  const rows = await db()
    .select({ current: sql<boolean>`${day} >= ${spans.current.from}`, method, reason, ...SUMS })
    .from(totals)
    .where(
      and(
        totalsWithin(owner, { from: spans.previous.from, to: spans.current.to }),
        inArray(kind, ["payment", "failure"]),
      ),
    )
    .groupBy(sql`1`, method, reason, kind)
    .having(sql`${SUMS.count} > 0`)
    .orderBy(method, reason);

  const compare = <Value>(some: typeof rows, measure: (part: typeof rows) => Value): Compared<Value> => ({
    current: measure(some.filter((row) => row.current)),
    previous: measure(some.filter((row) => !row.current)),
  });
  const failuresOf = (part: typeof rows) => tally("failures", part).count;
  const failed = rows.filter((row) => row.kind === "failure");

  const methods = [...new Set(rows.flatMap((row) => row.method || []))].map((name) => {
    const own = rows.filter((row) => row.method === name);
    return { method: name, ...compare(own, rateOf) };
  });
  const reasons = [...new Set(failed.map((row) => failureLabel(row.reason)))].map((label) => {
    const own = failed.filter((row) => failureLabel(row.reason) === label);
    return { label, codes: [...new Set(own.map((row) => row.reason))], ...compare(own, failuresOf) };
  });
  return {
    rate: compare(rows, rateOf),
    methods: methods.sort((a, b) => b.current.ended - a.current.ended),
    failures: compare(rows, failuresOf),
    reasons: reasons
      .filter(({ current }) => current > 0)
      .sort((a, b) => b.current - a.current)
      .slice(0, TOP_REASONS),
  };
}
