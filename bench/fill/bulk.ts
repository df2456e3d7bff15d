import postgres from "postgres";
import { say } from "@/cli/output";
import { FILLED_TABLES, fill, runAll, settle } from "./fill";
import type { Books } from "./rows";

interface Definition {
  drop: string;
  create: string;
}

/** Fills with the indexes and keys set aside, and then builds them again, which also checks every row against them. */
export async function fillInBulk(databaseUrl: string, books: Books): Promise<void> {
  const connection = { maintenance_work_mem: "1GB", work_mem: "128MB" };
  const sql = postgres(databaseUrl, { max: 2, onnotice: () => {}, connection });
  const configure = async (change: string) => {
    await sql.unsafe(`alter system ${change}`);
    await sql`select pg_reload_conf()`;
  };
  try {
    await configure("set max_wal_size = '8GB'");
    const [references, keys] = [await constraints(sql, ["f"]), await constraints(sql, ["p", "u"])];
    const indexes = await sql<Definition[]>`
      select 'drop index ' || indexrelid::regclass as drop, pg_get_indexdef(indexrelid) as create from pg_index
      where indrelid::regclass::text = any(${FILLED_TABLES})
        and indexrelid not in (select conindid from pg_constraint where contype in ('p', 'u'))`;
    for (const { drop } of [...references, ...keys, ...indexes]) await sql.unsafe(drop);

    say(`Writing ${books.payments.toLocaleString("en")} payments, with their customers, refunds and events`);
    await fill(sql, books);
    await runAll(
      sql,
      FILLED_TABLES.map((table) => `vacuum ${table}`),
    );
    say("Indexing them");
    for (const some of [indexes, keys]) {
      await runAll(
        sql,
        some.map(({ create }) => create),
      );
    }
    for (const { create } of references) await sql.unsafe(create);
    await sql`alter table search_terms replica identity using index search_terms_key`;
    await settle(sql, books);
    await sql`analyze`;
    await sql`checkpoint`;
    await configure("reset max_wal_size");
  } finally {
    await sql.end();
  }
}

function constraints(sql: postgres.Sql, types: string[]): Promise<Definition[]> {
  return sql<Definition[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as create
    from pg_constraint
    where contype::text = any(${types})
      and (conrelid::regclass::text = any(${FILLED_TABLES}) or confrelid::regclass::text = any(${FILLED_TABLES}))`;
}
