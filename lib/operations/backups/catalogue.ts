import postgres, { type Sql } from "postgres";
import type { Header, Table } from "./format";

// Paydesk's tables are all those of the schema `public`. The job queue has its own, and is left out: rows say what is due.

/** One connection, so that a transaction can be begun and ended by hand, set up for long copies. */
export async function openSession(url: string): Promise<Sql> {
  const sql = postgres(url, { max: 1, max_lifetime: null, onnotice: () => {} });
  try {
    await sql.unsafe(`
      set statement_timeout = 0; set idle_in_transaction_session_timeout = 0; set row_security = off;
      set datestyle = iso; set intervalstyle = postgres; set extra_float_digits = 3`);
    return sql;
  } catch (error) {
    await sql.end({ timeout: 0 });
    throw error;
  }
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function copyTarget({ name, columns }: Table): string {
  return `public.${quote(name)} (${columns.map(quote).join(", ")})`;
}

export async function listTables(sql: Sql): Promise<Table[]> {
  const tables = await sql<Table[]>`
    select c.relname::text as name, array_agg(a.attname::text order by a.attnum) as columns
    from pg_class c join pg_attribute a on a.attrelid = c.oid
    where c.relnamespace = 'public'::regnamespace and c.relkind = 'r'
      and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''
      and not exists (select from pg_depend d where d.classid = 'pg_class'::regclass and d.objid = c.oid and d.deptype = 'e')
    group by c.relname order by c.relname`;
  return [...tables];
}

export async function listSequences(sql: Sql): Promise<Header["sequences"]> {
  const used = await sql<Header["sequences"]>`
    select sequencename::text as name, last_value::text as value
    from pg_sequences where schemaname = 'public' and last_value is not null order by 1`;
  return [...used];
}
