import { and, eq, gt, isNull, lte, ne, not, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isPaid, payments } from "@/db/schema/payments";
import { settlements } from "@/db/schema/settlements";
import { DAY, fromNow } from "@/lib/base/clock";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { CURRENCY } from "@/lib/base/money/format";
import { isMatched } from "@/lib/books/matches/items";
import { type PaymentRow, pageOfPayments } from "@/lib/movements/payments/list";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { movementFilters } from "@/lib/platform/lists/filters";
import type { Page } from "@/lib/platform/lists/paginate";

/** Each age, and the days since completion at which it begins and ends. */
export const AGES = {
  new: { label: "Under 2 days", days: [0, 2] },
  week: { label: "2 to 7 days", days: [2, 8] },
  month: { label: "8 to 30 days", days: [8, 31] },
  old: { label: "Over 30 days", days: [31, 36_500] },
} as const;

export type Age = keyof typeof AGES;

export const AGE_NAMES = Object.keys(AGES) as Age[];
const schema = movementFilters.extend({ age: optional(z.enum(AGE_NAMES, "That is not an age.")) });

/** Paid, and still in clearing: no paid settlement holds it, and it is not matched as takings. */
export function unsettled(ctx: Context, age?: Age): SQL | undefined {
  const [from, to] = age ? AGES[age].days : [];
  // Put this way round, it reads the few that are unsettled and not the many that are settled.
  const unpaid = db()
    .select({ id: settlements.id })
    .from(settlements)
    .where(and(ownedBy(settlements, ctx), ne(settlements.status, "succeeded")));
  return and(
    isPaid,
    not(payments.straightToBank),
    eq(payments.currency, CURRENCY),
    not(isMatched(payments.id, "in")),
    or(isNull(payments.settlementId), sql`${payments.settlementId} = any(array${unpaid})`),
    from ? lte(payments.statusAt, fromNow(-from * DAY)) : undefined,
    to ? gt(payments.statusAt, fromNow(-to * DAY)) : undefined,
  );
}

export async function listUnsettled(ctx: Context, input: unknown): Promise<Page<PaymentRow>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(schema, input);
  return pageOfPayments(ctx, filters, unsettled(ctx, filters.age));
}

/** The age of a payment, for a query to group by. */
export function ageOf(): SQL<Age> {
  const cases = AGE_NAMES.map(
    (age) => sql`when ${gt(payments.statusAt, fromNow(-AGES[age].days[1] * DAY))} then ${age}`,
  );
  return sql`case ${sql.join(cases, sql` `)} end`;
}
