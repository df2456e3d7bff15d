import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { settlements } from "@/db/schema/settlements";
import { take } from "@/lib/books/provider-import/take";
import { readSettlement } from "@/lib/books/settlements/read";
import { clientFor } from "@/lib/parties/stitch/connection";
import { listHistory } from "@/lib/providers/stitch/history";

/** Brings in deposits and settlements of any age, and what each holds. A whole pass would read every payment too. */
export async function takeSettlements(connection: Connection): Promise<void> {
  const reader = { connection, client: clientFor(connection), past: true };
  for (const stage of ["deposit", "settlement"] as const) {
    let after: string | null = null;
    do {
      const page = await listHistory(reader.client, stage, { after, since: null });
      for (const entry of page.entries) await take(reader, stage, entry);
      after = page.next;
    } while (after !== null);
  }
  const unfinished = and(eq(settlements.connectionId, connection.id), isNotNull(settlements.dueAt));
  for (const { id } of await db().select().from(settlements).where(unfinished)) await readSettlement(id);
}
