import { and, eq, inArray, lte, or } from "drizzle-orm";
import { db } from "@/db/client";
import { grants } from "@/db/schema/grants";
import { fromNow, MINUTE, now } from "@/lib/clock";

const BATCH = 200;
/** Before a keep-alive whose job was lost is handed out again. */
const REPEAT = MINUTE;

/** The grants that `keepGrantAlive` has work on: near a sliding expiry, lapsed, or left in mid-refresh. */
export async function takeDueGrants(): Promise<{ id: string }[]> {
  const due = db()
    .select({ id: grants.id })
    .from(grants)
    .where(lte(grants.keepAliveAt, now()))
    .orderBy(grants.keepAliveAt)
    .limit(BATCH)
    .for("no key update", { skipLocked: true });
  const near = await db()
    .update(grants)
    .set({ keepAliveAt: fromNow(REPEAT) })
    .where(inArray(grants.id, due))
    .returning({ id: grants.id });
  const overdue = await db()
    .select({ id: grants.id })
    .from(grants)
    .where(or(and(eq(grants.state, "active"), lte(grants.expiresAt, now())), lte(grants.leaseUntil, now())))
    .limit(BATCH);
  return [...new Set([...near, ...overdue].map(({ id }) => id))].map((id) => ({ id }));
}
