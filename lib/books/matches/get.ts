import { count, eq, min, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Match, matchItems } from "@/db/schema/matches";
import type { BankLine } from "@/db/schema/statements";
import { kindOf } from "@/lib/base/ids";
import { linesOfMatch } from "./book";
import type { Choice } from "./choices";
import { describeGroup, type ItemKind, itemLabel } from "./words";

export type Part = Pick<Choice, "key" | "label" | "holds" | "recordId" | "amount" | "reference" | "name" | "last4">;

export interface MatchDetail extends Match {
  lines: BankLine[];
  /** As they were chosen. */
  parts: Part[];
}

const KINDS: Record<string, [ItemKind, ItemKind]> = {
  settlement: ["settlement", "settlement"],
  payment: ["payment", "reversal"],
  refund: ["returned_refund", "refund"],
  payout: ["returned_payout", "payout"],
};

export async function detailOf(match: Match): Promise<MatchDetail> {
  const { groupKey, objectId, direction, amount } = matchItems;
  const chosen = db()
    .select({
      key: sql<string>`coalesce(${groupKey}, ${objectId} || ':' || ${direction})`.as("key"),
      group: min(groupKey).as("group"),
      subject:
        sql<string>`min(case when ${groupKey} is null then ${objectId} else split_part(${groupKey}, ':', 2) end)`.as(
          "subject",
        ),
      count: count().as("count"),
      amount: sql`sum(${amount})`.mapWith(Number).as("total"),
    })
    .from(matchItems)
    .where(eq(matchItems.matchId, match.id))
    .groupBy(sql`1`)
    .as("chosen");
  const of = (column: string, ...tables: string[]) =>
    sql.raw(tables.map((table) => `(select ${column} from ${table} where id = chosen.subject)`).join(", "));
  const rows = await db()
    .select({
      key: chosen.key,
      group: chosen.group,
      subject: chosen.subject,
      count: chosen.count,
      amount: chosen.amount,
      reference: sql<string | null>`coalesce(${of("reference", "settlements", "payments", "refunds", "payouts")})`,
      name: sql<string | null>`coalesce(${of("name", "payouts", "batches")}, ${of("file_name", "runs")},
        (select c.name from payments p join customers c on c.id = p.customer_id where p.id = chosen.subject))`,
      last4: sql<string | null>`${of("last4", "payouts")}`,
      adjustment: sql<string | null>`${of("kind", "adjustments")}`,
    })
    .from(chosen)
    .orderBy(chosen.key);

  const parts = rows.map(({ group, subject, count, adjustment, ...row }): Part => {
    if (group) return { ...row, ...describeGroup(group, count) };
    const kind =
      KINDS[kindOf(subject) ?? ""]?.[row.amount > 0 ? 0 : 1] ?? (adjustment === "fee" ? "float_fee" : "top_up");
    return { ...row, label: itemLabel(kind), holds: null, recordId: subject };
  });
  return { ...match, parts, lines: await linesOfMatch(db(), match.id) };
}
