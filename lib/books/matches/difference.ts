import { and, eq, isNotNull, ne, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { payments } from "@/db/schema/payments";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";

function heldIn(table: typeof payments | typeof deposits | typeof refunds): SQL {
  const total = sql`coalesce(sum(${table.amount}), 0)`;
  return sql`${db().select({ total }).from(table).where(eq(table.settlementId, settlements.id))}`;
}

/** A settlement's amount, less what it holds, net of refunds. Null until those have been read, and if it failed. */
export function settlementDifference(): SQL<number | null> {
  const known = and(isNotNull(settlements.readAt), ne(settlements.status, "failed"));
  return sql`case when ${known} then ${settlements.amount} - ${heldIn(payments)} - ${heldIn(deposits)} + ${heldIn(refunds)} end`.mapWith(
    Number,
  );
}
