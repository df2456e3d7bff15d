import { desc, inArray, or } from "drizzle-orm";
import { db } from "@/db/client";
import { postings } from "@/db/schema/ledger";
import { postMovement } from "@/lib/engine/status/postings";
import { MOVEMENT_TABLES } from "@/lib/engine/status/tables";

const MOST = 100;

/** Posts the newest movements of each kind again, and names whatever that adds. */
export function unpostedMovements(): Promise<string[]> {
  return db().transaction(async (tx) => {
    const added = [];
    for (const table of Object.values(MOVEMENT_TABLES)) {
      const posted = inArray(table.id, tx.select({ id: postings.sourceId }).from(postings));
      const rows = await tx
        .select()
        .from(table)
        .where(or(inArray(table.status, ["succeeded", "reversed"]), posted))
        .orderBy(desc(table.createdAt))
        .limit(MOST)
        .for("no key update", { skipLocked: true });
      for (const row of rows) {
        for (const { kind, reversalOf, amount } of await postMovement(tx, row))
          added.push(`${row.id} (${row.reference}, ${row.status}): ${reversalOf ? "less " : ""}${kind} of ${amount}`);
      }
    }
    return added;
  });
}
