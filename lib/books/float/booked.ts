import { and, eq, notInArray, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { dailyPostings } from "@/db/schema/ledger";
import { found } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { REPORTED } from "@/lib/engine/float/readings";
import { addedTo } from "@/lib/ledger/added";
import { postedWithin, type Scope } from "@/lib/ledger/balances";
import type { Compared } from "./check";

/** What people and bank lines have added to a float, and whether that includes its opening balance. */
export async function bookedOn(
  tx: Executor,
  owner: Owner,
  scope: Scope,
  only?: SQL,
): Promise<{ amount: number; opened: boolean }> {
  const { kind, debit, credit, count } = dailyPostings;
  const opening = and(eq(kind, "opening"), sql`'float' in (${debit}, ${credit})`);
  const totals = await tx
    .select({
      amount: addedTo("float", dailyPostings),
      opened: sql<boolean>`coalesce(sum(${count}) filter (where ${opening}), 0) > 0`,
    })
    .from(dailyPostings)
    .where(and(postedWithin(owner, scope), notInArray(kind, REPORTED), only));
  return found(totals, "total");
}

/** Names the difference that a form offers to book. Whatever explains any of it changes the name. */
export function markOf(reading: Compared, booked: number): string {
  return [reading.day, booked, reading.doubt > 0 ? Math.sign(reading.unexplained) : reading.unexplained].join(" ");
}
