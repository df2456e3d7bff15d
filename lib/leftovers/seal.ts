import { isNotNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { debitOrders } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { sealCardToken } from "@/lib/cards/token";
import { type LinkTable, storedLink } from "@/lib/links/token";
import { storedSigningUrl } from "@/lib/softycomp/orders/signing-url";

// What earlier releases stored in clear. A migration cannot seal it, having no keys.

const BATCH = 500;

interface Leftover {
  table: PgTable & { id: PgColumn };
  clear: PgColumn;
  /** What to store instead, by property. Each has the same properties, and nulls the clear one. */
  replace(id: string, clear: string): Record<string, string | null>;
}

const link = (table: PgTable & LinkTable): Leftover => ({ table, clear: table.linkToken, replace: storedLink });

const LEFTOVERS: Record<string, Leftover> = {
  payments: link(payments),
  cards: link(cards),
  link_requests: link(linkRequests),
  mandates: link(mandates),
  subscriptions: link(subscriptions),
  card_tokens: {
    table: cards,
    clear: cards.token,
    replace: (id, token) => ({ sealedToken: sealCardToken(id, token), token: null }),
  },
  signing_urls: { table: debitOrders, clear: debitOrders.signingUrl, replace: storedSigningUrl },
};

/** The kinds of which any is left. */
export async function leftoverKinds(): Promise<string[]> {
  const kinds = [];
  for (const [kind, { table, clear }] of Object.entries(LEFTOVERS)) {
    const rows = await db()
      .select({ id: table.id })
      .from(table as PgTable)
      .where(isNotNull(clear))
      .orderBy(clear)
      .limit(1);
    if (rows.length > 0) kinds.push(kind);
  }
  return kinds;
}

/** Seals one batch, and says how many rows that was. A row that is in use is left for the next. */
export function sealBatch(kind: string, limit: number = BATCH): Promise<number> {
  const { table, clear, replace } = LEFTOVERS[kind] as Leftover;
  return db().transaction(async (tx) => {
    const rows = await tx
      .select({ id: sql<string>`${table.id}`, clear: sql<string>`${clear}` })
      .from(table as PgTable)
      .where(isNotNull(clear))
      .orderBy(clear)
      .limit(limit)
      .for("update", { skipLocked: true });
    const sealed = rows.map(({ id, clear }) => ({ id, changes: replace(id, clear) }));
    if (!sealed[0]) return 0;

    const read = (name: string): [string, SQL] => [name, sql`sealed.item->'changes'->>${name}::text`];
    await tx
      .update(table as PgTable)
      .set(Object.fromEntries(Object.keys(sealed[0].changes).map(read)))
      .from(sql`jsonb_array_elements(${JSON.stringify(sealed)}::jsonb) as sealed(item)`)
      .where(sql`${table.id} = sealed.item->>'id'`);
    return rows.length;
  });
}
