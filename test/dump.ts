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

export interface Cell {
  /** Such as `payments.reference`. A schema other than `public` comes first. */
  column: string;
  text: string;
}

/** The different values of every column of every table, as text, at one moment. */
export async function readCells(url: string): Promise<Cell[]> {
  const sql = postgres(url, { max: 1 });
  try {
    return await sql.begin("isolation level repeatable read", async (sql) => {
      const tables =
        await sql`select schemaname, tablename from pg_tables where schemaname not in ('pg_catalog', 'information_schema')`;
      const cells = [];
      for (const { schemaname, tablename } of tables) {
        const table = schemaname === "public" ? tablename : `${schemaname}.${tablename}`;
        const rows = await sql`select distinct cell.key, cell.value
          from ${sql(schemaname)}.${sql(tablename)} t, jsonb_each_text(to_jsonb(t.*)) cell where cell.value is not null`;
        for (const { key, value } of rows) cells.push({ column: `${table}.${key}`, text: value });
      }
      return cells;
    });
  } finally {
    await sql.end();
  }
}
