import { and, asc, desc, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Context } from "@/lib/platform/access/context";
import { type OwnedTable, ownedBy } from "@/lib/platform/access/owned";
import type { ListFilters } from "./filters";
import { findRows, foundByIndex } from "./find";
import type { Search } from "./search";
import { tallyRows } from "./tally";
import type { Totals } from "./totals";

const EXPORT_PAGE = 500;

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
  _: { config: { fields: object } };
  where(condition: SQL | undefined): {
    orderBy(...order: SQL[]): { limit(count: number): PromiseLike<Row[]> & SQLWrapper };
  };
}

/** One page of the caller's own rows, newest first, by keyset. The count and `totals` are a request of their own. */
export async function paginate<Row extends Keyed>(
  ctx: Context,
  list: { table: OwnedTable; query: Query<Row>; filters: ListFilters; where?: SQL; search?: Search; totals?: Totals },
): Promise<Page<Row>> {
  const { table, filters, search } = list;
  const limit = ctx.exporting ? EXPORT_PAGE : filters.limit;
  const backwards = filters.before !== undefined;
  const cursor = filters.before ?? filters.after;
  const direction = backwards ? asc : desc;
  const beyond = backwards ? sql`>` : sql`<`;
  const startOf = (day: SQL) => sql`(${day})::timestamp at time zone ${ctx.timeZone}`;

  const from = filters.from ? sql`${table.createdAt} >= ${startOf(sql`${filters.from}::date`)}` : undefined;
  const to = filters.to ? sql`${table.createdAt} < ${startOf(sql`${filters.to}::date + 1`)}` : undefined;
  const [near, far] = backwards ? [from, to] : [to, from];
  const span = and(
    // Hidden from the index, or its scan would start at that day and pass over every row up to the cursor.
    cursor && near ? sql`(${near}) is true` : near,
    far,
    cursor && sql`(${table.createdAt}, ${table.id}) ${beyond} (${cursor.createdAt.toISOString()}, ${cursor.id})`,
  );
  const scope = and(ownedBy(table, ctx), list.where, span);
  const count = limit + 1;
  const read = (condition: SQL | undefined, most = count) =>
    list.query.where(and(scope, condition)).orderBy(direction(table.createdAt), direction(table.id)).limit(most);

  if (ctx.onTally) {
    const readAll = (fields: object, most: number) => {
      // The same joins and conditions, without the work of the list's own fields.
      list.query._.config.fields = fields;
      return read(search && foundByIndex({ span, scope, backwards, count: most }, search), most);
    };
    ctx.onTally(await tallyRows(ctx, readAll, list.totals));
    return { rows: [], nextCursor: null, previousCursor: null };
  }

  // An export reads to the end, and an index would collect the same matches again for each of its pages.
  const fetched = await (search && !ctx.exporting
    ? findRows({ span, scope, backwards, count, read }, search)
    : read(search?.matches));

  const more = fetched.length > limit;
  const rows = fetched.slice(0, limit);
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
