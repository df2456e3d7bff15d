import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { Logger, runMigrations } from "graphile-worker";
import postgres from "postgres";

const FOLDER = join(import.meta.dirname, "fixtures");

const releasesWith = (ending) =>
  readdirSync(FOLDER).flatMap((name) => (name.endsWith(ending) ? name.slice(0, -ending.length) : []));

export const RELEASES = releasesWith(".json.br");

/** Each release that backed its fixture's data up, and the file that it wrote. */
export const BACKUPS = releasesWith(".backup").map((release) => [release, join(FOLDER, `${release}.backup`)]);

export function readFixture(release) {
  return JSON.parse(brotliDecompressSync(readFileSync(join(FOLDER, `${release}.json.br`))).toString());
}

/** Adds the rows that the release stored when it imported `statement-files.ts`, if they were recorded. */
export function withStatements(fixture) {
  const path = join(FOLDER, `${fixture.release}.statements.json`);
  const added = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  for (const [table, rows] of Object.entries(added)) fixture.tables[table].push(...rows);
  return fixture;
}

/** A clock that runs on from when the fixture was recorded, so that nothing in it expires as the years pass. */
export function clockOf({ recordedAt }) {
  const behind = Date.now() - Date.parse(recordedAt);
  return () => new Date(Date.now() - behind);
}

/** Makes an empty database what the release left: its schema, its rows and its queued jobs. */
export async function loadFixture(url, fixture) {
  await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
  const migrations = readMigrationFiles({ migrationsFolder: join(import.meta.dirname, "../../db/migrations") });
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    await sql`create schema drizzle`;
    await sql`create table drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;
    for (const [index, hash] of fixture.migrations.entries()) {
      const migration = migrations[index];
      if (migration?.hash !== hash) throw new Error(`Migration ${index} has changed since ${fixture.release}.`);
      await sql.unsafe(migration.sql.join(";\n"));
      await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${migration.folderMillis})`;
    }

    // With triggers off, since the rows that they made are in the fixture too.
    await sql`set session_replication_role = replica`;
    for (const [table, rows] of Object.entries(fixture.tables)) {
      const stored = await sql`select attname from pg_attribute
        where attrelid = ${table}::regclass and attnum > 0 and not attisdropped and attgenerated = ''`;
      const columns = sql.unsafe(stored.map(({ attname }) => `"${attname}"`).join());
      await sql`insert into ${sql(table)} (${columns}) overriding system value
        select ${columns} from json_populate_recordset(null::${sql(table)}, ${JSON.stringify(rows)}::text::json)`;
    }
    await sql`reset session_replication_role`;
    for (const { name, value } of fixture.sequences) await sql`select setval(${name}, ${value})`;
    for (const { name, key, payload } of fixture.jobs) {
      await sql`select graphile_worker.add_job(${name}, ${JSON.stringify(payload)}::text::json, job_key => ${key})`;
    }
  } finally {
    await sql.end();
  }
}
