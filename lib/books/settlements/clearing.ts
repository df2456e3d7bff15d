import { and, count, eq, isNull, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { payments } from "@/db/schema/payments";
import { settlements } from "@/db/schema/settlements";
import { openItems, readItems } from "@/lib/books/matches/items";
import { balancesAt } from "@/lib/ledger/balances";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { AGE_NAMES, type Age, ageOf, unsettled } from "./unsettled";

export interface Clearing {
  /** The ledger's balance, which the other amounts add up to. */
  balance: number;
  ages: { age: Age; count: number; total: number }[];
  /** Direct deposits that no paid settlement holds. */
  deposits: number;
  /** Refunds and reversals that no settlement or bank line has taken off yet. */
  owedBack: number;
  /** What is left: settlements' differences that are not booked, and any opening balance or line explained to it. */
  other: number;
}

/** What the ledger's clearing account is made of. It is read at one moment, so that the parts add up. */
export function getClearing(ctx: Context): Promise<Clearing> {
  authorize(ctx, "settlements.read");
  const total = (table: typeof payments | typeof deposits) => sql`coalesce(sum(${table.amount}), 0)`.mapWith(Number);
  return db().transaction(
    async (tx) => {
      const { clearing: balance } = await balancesAt(tx, ctx);
      const waiting = await tx
        .select({ age: ageOf(), count: count(), total: total(payments) })
        .from(payments)
        .where(and(ownedBy(payments, ctx), unsettled(ctx)))
        .groupBy(sql`1`);
      const [deposited] = await tx
        .select({ total: total(deposits) })
        .from(deposits)
        .leftJoin(settlements, eq(settlements.id, deposits.settlementId))
        .where(and(ownedBy(deposits, ctx), or(isNull(settlements.id), ne(settlements.status, "succeeded"))));
      const [back] = await readItems<{ total: number | null }>(
        tx,
        sql`select sum(amount)::float8 as total from ${openItems(ctx)} item where clears and not paid`,
      );
      const parts = { deposits: deposited?.total ?? 0, owedBack: back?.total ?? 0 };
      return {
        balance,
        ages: AGE_NAMES.map((age) => waiting.find((row) => row.age === age) ?? { age, count: 0, total: 0 }),
        ...parts,
        other: waiting.reduce((left, row) => left - row.total, balance - parts.deposits - parts.owedBack),
      };
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}
