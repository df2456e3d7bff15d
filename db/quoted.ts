import { type SQL, sql } from "drizzle-orm";
import { type IndexBuilder, index, type PgColumn } from "drizzle-orm/pg-core";

/** A reference as a bank may pass it on: in capitals, without spaces or punctuation. */
export function quoted(reference: PgColumn): SQL<string> {
  return sql`regexp_replace(upper(${reference}), '[^A-Z0-9]', '', 'g')`;
}

/** Each run of whole words in a payer's reference, in the form of `quoted`. */
export function wordRuns(reference: PgColumn): SQL<string[]> {
  return sql`word_runs(${reference})`;
}

/** Finds the rows that may quote a reference. An import looks up thousands, so no entry is left to await merging. */
export function quotesIndex(name: string, reference: PgColumn): IndexBuilder {
  return index(name).using("gin", wordRuns(reference)).with({ fastupdate: "off" });
}
