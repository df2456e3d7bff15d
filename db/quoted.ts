import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";

/** A reference as a bank may pass it on: in capitals, without spaces or punctuation. */
export function quoted(reference: PgColumn): SQL<string> {
  return sql`regexp_replace(upper(${reference}), '[^A-Z0-9]', '', 'g')`;
}
