import { and, eq, exists, gt, gte, inArray, isNull, lt, lte, type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { type FloatReading, floatReadings } from "@/db/schema/float-readings";
import { imports } from "@/db/schema/imports";
import { dailyPostings, monthlyPostings, postings } from "@/db/schema/ledger";
import { found } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { lastReading, REPORTED } from "@/lib/engine/float/readings";
import { addedTo } from "@/lib/ledger/added";
import { ownedBy } from "@/lib/platform/access/owned";
import { unexplainedBy } from "./rules";

/** A reading beside the ledger. It is plain JSON, which a closed month keeps. */
export interface Compared extends Pick<FloatReading, "day" | "balance" | "inTransit" | "doubt"> {
  readAt: string;
  ledger: number;
  unexplained: number;
}

export interface FloatCheck {
  connectionId: string;
  connectionName: string;
  /** Null before the first reading, and until the provider's history is in the ledger. */
  reading: Compared | null;
  importing: boolean;
}

/** The ledger's float at a reading is that at the end of its day, without what the provider did after the reading. */
export async function compareReading(tx: Executor, reading: FloatReading): Promise<Compared> {
  const { connectionId, day, createdAt, balance, inTransit, doubt } = reading;
  const month = `${day.slice(0, 8)}01`;
  const added = (table: Parameters<typeof addedTo>[1], ...where: (SQL | undefined)[]) => sql`(
    select ${addedTo("float", table)} from ${table}
    where ${and(ownedBy(table, reading), eq(table.connectionId, connectionId), ...where)})`;
  const later = and(
    inArray(postings.kind, REPORTED),
    gt(postings.createdAt, createdAt),
    // Only so that the index has an end.
    lte(postings.createdAt, sql`${day}::timestamptz + interval '2 days'`),
  );
  const rows = await tx.execute<{ ledger: number }>(sql`
    select (${added(monthlyPostings, lt(monthlyPostings.month, month))}
      + ${added(dailyPostings, gte(dailyPostings.day, month), lte(dailyPostings.day, day))}
      - ${added(postings, lte(postings.day, day), later)})::float8 as ledger`);
  const { ledger } = found(rows, "total");
  const readAt = reading.lastReadAt.toISOString();
  return { day, readAt, balance, inTransit, doubt, ledger, unexplained: unexplainedBy(reading, ledger) };
}

export async function isImporting(tx: Executor, connectionId: string): Promise<boolean> {
  return (await tx.$count(imports, and(eq(imports.connectionId, connectionId), isNull(imports.finishedAt)))) > 0;
}

/** The connections whose float has ever been read. */
export function floatsOf(tx: Executor, owner: Owner): Promise<{ id: string; name: string }[]> {
  const read = tx.select().from(floatReadings).where(eq(floatReadings.connectionId, connections.id));
  return tx
    .select({ id: connections.id, name: connections.name })
    .from(connections)
    .where(and(ownedBy(connections, owner), exists(read)))
    .orderBy(connections.id);
}

/** Each float's last reading up to the end of a day. It checks no permission. */
export async function floatChecks(tx: Executor, owner: Owner, day: string): Promise<FloatCheck[]> {
  const floats = (await floatsOf(tx, owner)).toSorted((one, other) => one.name.localeCompare(other.name));
  return Promise.all(
    floats.map(async ({ id, name }) => {
      const [last, importing] = await Promise.all([lastReading(tx, id, day), isImporting(tx, id)]);
      const reading = last && !importing ? await compareReading(tx, last) : null;
      return { connectionId: id, connectionName: name, reading, importing };
    }),
  );
}
