import postgres from "postgres";

/** Every row of every table, as text. */
export async function dumpDatabase(url: string) {
  const sql = postgres(url, { max: 1 });
  try {
    const tables =
      await sql`select schemaname, tablename from pg_tables where schemaname not in ('pg_catalog', 'information_schema')`;
    const rows = await Promise.all(
      tables.map((table) => sql`select t::text from ${sql(table.schemaname)}.${sql(table.tablename)} t`),
    );
    return JSON.stringify(rows);
  } finally {
    await sql.end();
  }
}
