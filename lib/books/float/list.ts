import { and, eq, getTableColumns, isNull, type SQLWrapper, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Adjustment, adjustments } from "@/db/schema/adjustments";
import { connections } from "@/db/schema/connections";
import { type FloatReading, floatReadings } from "@/db/schema/float-readings";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains } from "@/lib/platform/lists/conditions";
import { listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { when } from "@/lib/platform/lists/totals";
import { type Compared, compareReading } from "./check";

/** Only a day's last reading is compared, since a top-up or a fee has a day and no time. */
export type ReadingRow = FloatReading & { connectionName: string; compared: Compared | null };

const schema = listFilters.extend({ status: statusFilter(["all"]) });

const endsItsDay = sql<boolean>`not exists (
  select from ${floatReadings} later
  where (later.connection_id, later.day) = (${floatReadings.connectionId}, ${floatReadings.day})
    and later.created_at > ${floatReadings.createdAt})`;

/** Each day's last, or `all`. */
export async function listReadings(ctx: Context, input: unknown): Promise<Page<ReadingRow>> {
  authorize(ctx, "ledger.read");
  const filters = parseInput(schema, input);
  const page = await paginate(ctx, {
    table: floatReadings,
    query: db()
      .select({ ...getTableColumns(floatReadings), connectionName: connections.name, endsItsDay })
      .from(floatReadings)
      .innerJoin(connections, eq(connections.id, floatReadings.connectionId)),
    filters,
    where: and(filters.status ? undefined : endsItsDay, contains([connections.name], filters.q)),
  });
  const rows: ReadingRow[] = [];
  for (const row of page.rows) rows.push({ ...row, compared: row.endsItsDay ? await compareReading(db(), row) : null });
  return { ...page, rows };
}

/** One that was taken back is in no total. */
const standing = (kind: Adjustment["kind"], amount: SQLWrapper) =>
  when(and(eq(adjustments.kind, kind), isNull(adjustments.takenBackAt)), amount);

export async function listAdjustments(ctx: Context, input: unknown): Promise<Page<Adjustment>> {
  authorize(ctx, "ledger.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: adjustments,
    query: db().select().from(adjustments),
    filters,
    where: contains([adjustments.note], filters.q),
    totals: {
      parts: {
        "in top-ups, less withdrawals": standing("top_up", adjustments.amount),
        "in fees": standing("fee", sql`-${adjustments.amount}`),
        "in opening balances": standing("opening", adjustments.amount),
      },
    },
  });
}
