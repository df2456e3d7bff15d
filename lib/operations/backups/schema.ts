import type { Sql } from "postgres";
import { listTables, quote } from "./catalogue";

export async function dropSchema(sql: Sql): Promise<void> {
  for (const { name } of await listTables(sql)) await sql.unsafe(`drop table if exists public.${quote(name)} cascade`);
  const routines = await sql`
    select p.oid::regprocedure::text as name from pg_proc p
    where p.pronamespace = 'public'::regnamespace and pg_has_role(p.proowner, 'usage')
      and not exists (select from pg_depend d where d.classid = 'pg_proc'::regclass and d.objid = p.oid and d.deptype = 'e')`;
  for (const { name } of routines) await sql.unsafe(`drop routine if exists ${name} cascade`);
  await sql`drop table if exists drizzle.__drizzle_migrations`;
  await sql`select graphile_worker.complete_jobs(array(select id from graphile_worker.jobs))`;
}

/**
 * Runs `load` on empty tables with no triggers, since the backup holds what they wrote, and no foreign keys, which are
 * checked as they come back. The tables' owner may do this; `session_replication_role` would need a superuser.
 */
export async function withoutRules(sql: Sql, load: () => Promise<void>): Promise<void> {
  const tables = (await listTables(sql)).map(({ name }) => `public.${quote(name)}`);
  const keys = await sql`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and connamespace = 'public'::regnamespace`;
  for (const { owner, name } of keys) await sql.unsafe(`alter table ${owner} drop constraint ${quote(name)}`);
  for (const table of tables) await sql.unsafe(`alter table ${table} disable trigger user; delete from ${table}`);
  await load();
  for (const table of tables) await sql.unsafe(`alter table ${table} enable trigger user; analyze ${table}`);
  for (const { owner, name, definition } of keys)
    await sql.unsafe(`alter table ${owner} add constraint ${quote(name)} ${definition}`);
}
