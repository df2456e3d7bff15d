import { and, gte, lte, type SQL, sql } from "drizzle-orm";
import { QueryBuilder } from "drizzle-orm/pg-core";
import { dailyFailures } from "@/db/schema/failures";
import { dailyPostings } from "@/db/schema/ledger";
import type { Owner } from "@/lib/base/types/access";
import type { Span } from "@/lib/base/types/totals";
import { ownedBy } from "@/lib/platform/access/owned";
import type { RowKind } from "./figures";

function totalsOf(table: typeof dailyPostings | typeof dailyFailures, kind: SQL<RowKind>, reason: SQL<string>) {
  const { organizationId, mode, day, method, count, amount } = table;
  return new QueryBuilder({ casing: "snake_case" })
    .select({ organizationId, mode, day, method, count, amount, kind: kind.as("kind"), reason: reason.as("reason") })
    .from(table);
}

/** The ledger's daily totals, and beside them those of failed payments. */
export const totals = totalsOf(dailyPostings, sql`${dailyPostings.kind}`, sql`''::text`)
  .unionAll(totalsOf(dailyFailures, sql`'failure'::text`, sql`${dailyFailures.reason}`))
  .as("totals");

export const SUMS = {
  kind: totals.kind,
  count: sql`sum(${totals.count})`.mapWith(Number),
  amount: sql`sum(${totals.amount})`.mapWith(Number),
};

export function totalsWithin(owner: Owner, { from, to }: Partial<Span>): SQL | undefined {
  return and(ownedBy(totals, owner), from ? gte(totals.day, from) : undefined, to ? lte(totals.day, to) : undefined);
}
