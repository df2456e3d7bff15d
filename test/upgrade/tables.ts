import { kindOf } from "@/lib/base/ids";

/** Every row of Paydesk's tables, as JSON, by table. */
export async function readTables(sql) {
  const tables = {};
  for (const { name } of await sql`select tablename as name from pg_tables where schemaname = 'public' order by 1`) {
    // In a zone of its own choosing, so that a time reads the same on every server.
    const [, rows] = await sql.begin((tx) => [
      tx`set local timezone = 'UTC'`,
      tx`select to_jsonb(t)::text as json from ${tx(name)} t order by 1`,
    ]);
    tables[name] = rows.map(({ json }) => JSON.parse(json));
  }
  return tables;
}

/** The rows as sorted text, in the columns that the recorded ones have. */
export function valuesOf(rows, recorded) {
  const columns = Object.keys(recorded[0] ?? {});
  return rows.map((row) => JSON.stringify(columns.map((column) => row[column]))).sort();
}

/** The ledger has replaced these. */
const MOVED = /^(entries|daily_totals)\./;

/** Each recorded table that is still there, with its rows, less the `table.column`s that match `except`. */
export function keptOf(tables, except?: RegExp) {
  const isKept = (name) => !MOVED.test(name) && !except?.test(name);
  return Object.entries(tables)
    .filter(([table]) => isKept(`${table}.`))
    .map(([table, rows]) => [
      table,
      rows.map((row) => Object.fromEntries(Object.entries(row).filter(([column]) => isKept(`${table}.${column}`)))),
    ]);
}

/** Gives each bank line the columns that said what it was matched to, which is now an item of its match. */
export function withOldMatches(tables) {
  for (const line of tables.bank_lines) {
    const id = tables.match_items.find((item) => item.match_id === line.match_id)?.object_id;
    Object.assign(line, { settlement_id: null, payout_id: null }, id && { [`${kindOf(id)}_id`]: id });
  }
  return tables;
}
