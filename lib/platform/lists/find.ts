import { and, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Search } from "./search";

/** How many rows are read through before the indexes are asked, and how many if the text is common in those. */
const [GLANCE, LOOK] = [200, 10_000];

interface Reading<Row> {
  /** The conditions on time and cursor. */
  span: SQL | undefined;
  /** Every condition but the search. */
  scope: SQL | undefined;
  backwards: boolean;
  count: number;
  read(condition: SQL | undefined): PromiseLike<Row[]>;
}

/**
 * The first results of a search. A common text soon fills a page from the nearest rows, where an index would collect
 * all its matches first; for a rare one it is the other way round. Both ways give the same rows.
 */
export async function findRows<Row>(reading: Reading<Row>, search: Search): Promise<Row[]> {
  const { table, matches, leads } = search;
  const { scope, backwards, count, read } = reading;
  if (!leads) return read(matches);
  const direction = backwards ? sql`asc` : sql`desc`;

  for (const depth of [GLANCE, LOOK]) {
    const [edge] = await db().execute<{ at: string }>(sql`
      select at::text from (
        select ${table.createdAt} as at from ${table} where ${scope} order by 1 ${direction} offset ${depth} limit 1
      ) edge`);
    if (!edge) return read(matches);
    const rows = await read(
      and(sql`${table.createdAt} ${backwards ? sql`<=` : sql`>=`} ${edge.at}::timestamptz`, matches),
    );
    if (rows.length === count) return rows;
    if (rows.length < 2) break;
  }
  return read(foundByIndex(reading, search));
}

/** The condition for a search's first results, as its indexes name them. */
export function foundByIndex(
  reading: Omit<Reading<unknown>, "read">,
  { table, matches, leads }: Search,
): SQL | undefined {
  const { span, scope, backwards, count } = reading;
  if (!leads) return matches;
  const direction = backwards ? sql`asc` : sql`desc`;
  const found = leads.map((lead) => sql`select ${table.id}, ${table.createdAt} from ${table} where ${and(lead, span)}`);
  // The offset keeps the check outside the sort, so that it stops with the page's last row.
  return sql`${table.id} = any(array(
    select id from (${sql.join(found, sql` union `)} order by created_at ${direction}, id ${direction} offset 0) found
    where (select ${and(scope, matches)} from ${table} where ${table.id} = found.id)
    limit ${count}))`;
}
