import { type SQL, sql } from "drizzle-orm";

/** For a query of `bank_lines`: the ids that a line is matched to. A group goes by its key, such as `run:run_…`. */
export const matchedTo: SQL<string | null> = sql`(select string_agg(distinct coalesce(group_key, object_id), ' ')
  from match_items where match_id = bank_lines.match_id)`;
