import { and, asc, desc, type SQL, sql } from "drizzle-orm";
import type { Context } from "@/lib/access/context";
import { type OwnedTable, ownedBy } from "@/lib/access/owned";
import type { ListFilters } from "./filters";

export interface Page<Row> {
  rows: Row[];
  /** Pass as `after` for older rows. */
  nextCursor: string | null;
  /** Pass as `before` for newer rows. */
  previousCursor: string | null;
}

interface Keyed {
  id: string;
  createdAt: Date;
}

interface Query<Row> {
  where(condition: SQL | undefined): { orderBy(...order: SQL[]): { limit(count: number): PromiseLike<Row[]> } };
}

/** One page of the caller's own rows, newest first, by keyset and with no count. */
export async function paginate<Row extends Keyed>(
  ctx: Context,
  list: { table: OwnedTable; query: Query<Row>; filters: ListFilters; where?: SQL },
): Promise<Page<Row>> {
  const { table, filters } = list;
  const backwards = filters.before !== undefined;
  const cursor = filters.before ?? filters.after;
  const direction = backwards ? asc : desc;
  const beyond = backwards ? sql`>` : sql`<`;
  const startOf = (day: SQL) => sql`(${day})::timestamp at time zone ${ctx.timeZone}`;

  const fetched = await list.query
    .where(
      and(
        ownedBy(table, ctx),
        list.where,
        filters.from ? sql`${table.createdAt} >= ${startOf(sql`${filters.from}::date`)}` : undefined,
        filters.to ? sql`${table.createdAt} < ${startOf(sql`${filters.to}::date + 1`)}` : undefined,
        cursor && sql`(${table.createdAt}, ${table.id}) ${beyond} (${cursor.createdAt.toISOString()}, ${cursor.id})`,
      ),
    )
    .orderBy(direction(table.createdAt), direction(table.id))
    .limit(filters.limit + 1);

  const more = fetched.length > filters.limit;
  const rows = fetched.slice(0, filters.limit);
  if (backwards) rows.reverse();
  return {
    rows,
    nextCursor: backwards || more ? cursorOf(rows.at(-1)) : null,
    previousCursor: (backwards ? more : cursor) ? cursorOf(rows[0]) : null,
  };
}

function cursorOf(row: Keyed | undefined): string | null {
  return row ? `${row.createdAt.getTime()}-${row.id}` : null;
}
