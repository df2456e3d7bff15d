import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { expect, test, vi } from "vitest";
import { examineDatabase } from "@/cli/postgres/inspect";
import { db } from "@/db/client";
import { listMigrations, migrate, migrationsFolder } from "@/db/migrate";
import { paydesk } from "@/e2e/support/process";
import { balancesOf } from "@/lib/ledger/balances";
import { createCustomer } from "@/lib/parties/customers/create";
import { scratchFolder } from "@/test/backups";
import { newDatabase, oldDatabase, using } from "@/test/databases";
import { key, newMerchant, send } from "@/test/merchant";
import { bundled } from "@/test/programs";
import { withStack } from "@/test/stack";
import { BACKUPS, RELEASES, readFixture } from "@/test/upgrade/fixture";
import { balancesOfRows, readLedger } from "@/test/upgrade/ledger";
import { keptOf, readTables, valuesOf, withOldMatches } from "@/test/upgrade/tables";
import { listTables } from "./catalogue";
import { restoreBackup } from "./restore";
import { verifyBackup } from "./verify";
import { writeBackup } from "./write";

withStack({ worker: false });

/** What a restore itself writes to. */
const TOUCHED = [
  "sealing_keys",
  "attention_items",
  "catch_ups",
  "events",
  "imports",
  "instructions",
  "payments",
  "refunds",
  "payouts",
];

/** The columns that the hold after a restore sets, and the tables to which it adds rows. */
const HOLD_SETS =
  /\.(next_poll_at|uncertain_at)$|^(instructions|imports|softycomp_syncs)\.due_at$|^imports\.step$|^approvals\.warnings$/;
const HOLD_ADDS_TO = ["attention_items", "catch_ups", "events", "imports", "sealing_keys"];

const contentsOf = (url, except = []) =>
  using(url, async (sql) => {
    const contents = {};
    for (const { name } of await listTables(sql))
      if (!except.includes(name)) contents[name] = [...(await sql`select t::text from ${sql(name)} t order by 1`)];
    return contents;
  });

const rulesOf = (url) =>
  using(url, async (sql) => [
    ...(await sql`select conname, convalidated from pg_constraint where connamespace = 'public'::regnamespace order by 1`),
    ...(await sql`select tgrelid::regclass::text, tgname, tgenabled from pg_trigger where not tgisinternal order by 1, 2`),
    await listMigrations(sql),
  ]);

async function backupOf(url = process.env.DATABASE_URL) {
  const file = join(scratchFolder(), "paydesk.backup");
  await writeBackup(url, file);
  return file;
}

test("a restore has every row, rule and counter of the backup, and needs no superuser", async () => {
  const merchant = await newMerchant({ webhooks: false });
  await send(await merchant.refund(await merchant.paid("100"), "40"));
  await createCustomer(merchant.ctx, { ...key(), name: "\\." });
  // More than one read's worth, with everything that COPY must escape.
  await db().$client`update customers set name = repeat(E'\\\\.\n\té😀', 3) where name = '\\.'`;
  await db().$client`update exchanges set response = repeat(md5(id) || E'\n\\\\.\n', 40000)`;
  // Restoring must not book anything again: it would move to the first open day.
  await db().$client`insert into closings (id, organization_id, mode, created_at, last_day, report)
    values ('cls_1', ${merchant.ctx.organizationId}, 'test', now(), current_date + 1, '{}')`;
  const [source, target, file] = [process.env.DATABASE_URL, await newDatabase(), await backupOf()];

  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await restoreBackup(target, file)).toMatchObject({ migrated: 0, held: 1, leftOut: [] });
  expect(await contentsOf(target, TOUCHED)).toEqual(await contentsOf(source, TOUCHED));
  expect(await rulesOf(target)).toEqual(await rulesOf(source));
  await using(target, async (sql) => {
    expect(await sql`select status, refunded + refunding as taken from payments`).toEqual([
      { status: "succeeded", taken: "4000" },
    ]);
    const log = await sql`select type from events order by sequence`;
    expect([...log]).toEqual([
      ...(await db().$client`select type from events order by sequence`),
      { type: "connection.held" },
    ]);
    expect(await sql`select kind from postings`).toContainEqual({ kind: "payment" });
    for (const table of ["events", "postings"])
      await expect(sql`delete from ${sql(table)}`).rejects.toThrow("cannot be changed");
  });
});

test("a backup that is taken while Paydesk writes holds one moment", async () => {
  const merchant = await newMerchant({ webhooks: false });
  let busy = true;
  const writers = Array.from({ length: 2 }, async () => {
    for (let count = 0; busy && count < 500; count++) await merchant.payout("1");
  });
  const made = async () => (await db().$client`select from payouts`).length;
  await expect.poll(made).toBeGreaterThan(2);
  const file = await backupOf();
  busy = false;
  await Promise.all(writers);

  const target = await newDatabase();
  await restoreBackup(target, file);
  const [counts] = await using(
    target,
    (sql) => sql`select (select count(*) from payouts)::int as payouts,
      (select count(*) from instructions where kind = 'payout.create')::int as instructions,
      (select count(*) from events where type = 'payout.created')::int as events`,
  );
  expect(counts).toEqual({ payouts: counts.payouts, instructions: counts.payouts, events: counts.payouts });
  expect(counts.payouts).toBeLessThan(await made());
});

test("a restore that is refused says why, and changes nothing", async () => {
  await newMerchant({ webhooks: false });
  const [target, file] = [await newDatabase(), await backupOf()];
  await restoreBackup(target, file);
  const before = await contentsOf(target);
  const whole = readFileSync(file);
  const text = gunzipSync(whole).toString();
  const replace = (bytes) => {
    writeFileSync(`${file}.bad`, bytes);
    return restoreBackup(target, `${file}.bad`, { replace: true });
  };

  await expect(restoreBackup(target, file)).rejects.toThrow("is not empty");
  await using(target, async (sql) => {
    await sql`select 1`;
    await expect(replace(whole)).rejects.toThrow("is in use (connections: 1");
  });
  // Each of these is found only after the old tables have been dropped.
  await expect(replace(gzipSync(text.slice(0, -100)))).rejects.toThrow("is cut short");
  await expect(replace(gzipSync(text.replace("Test Merchant", "Best Merchant")))).rejects.toThrow("is damaged");
  for (const id of ["test", "other"]) {
    vi.stubEnv("PAYDESK_KEYS", `${id}:${Buffer.alloc(32, 2).toString("base64")}`);
    await expect(replace(whole).finally(vi.unstubAllEnvs)).rejects.toThrow("do not open this backup");
  }
  expect(await contentsOf(target)).toEqual(before);
});

test("a file that is cut or changed anywhere is refused, with no database", async () => {
  const file = await backupOf();
  const whole = readFileSync(file);
  const text = gunzipSync(whole).toString();
  const check = (bytes) => {
    writeFileSync(file, bytes);
    return verifyBackup(file);
  };
  expect((await check(whole)).rows).toBeGreaterThan(0);
  for (const share of [0.01, 0.5, 0.9, 0.99999]) {
    const at = Math.floor(whole.length * share);
    await expect(check(whole.subarray(0, at))).rejects.toThrow("is cut short");
    await expect(check(whole.map((byte, index) => (index === at ? byte ^ 255 : byte)))).rejects.toThrow(
      /is damaged|is cut short/,
    );
  }
  await expect(check(gzipSync(`${text}more`))).rejects.toThrow("is damaged");
  await expect(check("")).rejects.toThrow(/is cut short|is not a Paydesk backup/);
  await expect(check("PGDMP")).rejects.toThrow("is not a Paydesk backup");
  await expect(check(gzipSync(text.replace("backup 1", "backup 2")))).rejects.toThrow("Use a newer release");
  await expect(verifyBackup(`${file}.none`)).rejects.toThrow("no such file");
});

test("a backup of an earlier release's database is migrated, and one from a newer is refused", async () => {
  const fixture = readFixture(RELEASES[0]);
  const target = await newDatabase();
  const old = await oldDatabase(fixture);
  vi.stubEnv("PAYDESK_KEYS", fixture.keys);
  expect(await restoreBackup(target, await backupOf(old)).finally(vi.unstubAllEnvs)).toMatchObject({
    migrated: readMigrationFiles({ migrationsFolder }).length - fixture.migrations.length,
    held: fixture.tables.connections.length,
  });
  // The usual migrator finds nothing left to do, and makes the same of the original.
  await Promise.all([migrate(target), migrate(old)]);
  expect(await rulesOf(target)).toEqual(await rulesOf(old));
  expect(await using(target, readLedger)).toEqual(await using(old, readLedger));

  await using(target, (sql) => sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('', 9e12)`);
  await expect(verifyBackup(await backupOf(target))).rejects.toThrow("from a newer Paydesk");
});

test("an upgrade that is cut off is pending until its ledger is whole, and so is a backup of it", async () => {
  const fixture = readFixture("ff1c8e1");
  const [whole, cut, target] = await Promise.all([oldDatabase(fixture), oldDatabase(fixture), newDatabase()]);
  await migrate(whole);
  const ledger = await using(whole, readLedger);

  for (const done of [100, 200]) {
    const afterStep = (progress) => Promise.reject(new Error(progress));
    await expect(migrate(cut, { size: 100, afterStep })).rejects.toThrow(`Building the ledger: ${done} of 597 records`);
  }
  const { postings } = await using(cut, readLedger);
  expect(postings.length).toBeGreaterThan(100);
  expect(postings.length).toBeLessThanOrEqual(200);
  // The readiness probe, the doctor and the commands that do not migrate all go by this.
  expect((await examineDatabase(cut)).pending).toBeGreaterThan(0);

  vi.stubEnv("PAYDESK_KEYS", fixture.keys);
  await restoreBackup(target, await backupOf(cut)).finally(vi.unstubAllEnvs);
  await migrate(cut, { size: 7 });
  for (const url of [cut, target]) expect(await using(url, readLedger)).toEqual(ledger);
  expect(await rulesOf(cut)).toEqual(await rulesOf(whole));
});

test("tokens in clear stop an upgrade and a restore, which say what to do; once they are sealed, it goes on", async () => {
  const fixture = readFixture("ff1c8e1");
  const old = await oldDatabase({
    ...fixture,
    jobs: [{ name: "seal_leftovers", key: "seal_leftovers:cards", payload: "cards" }],
  });
  const columns = [
    "cards.link_token",
    "cards.token",
    "debit_orders.signing_url",
    "link_requests.token",
    "mandates.link_token",
    "payments.link_token",
    "subscriptions.link_token",
  ];
  const store = (value) =>
    using(old, async (sql) => {
      for (const [table, column] of columns.map((name) => name.split(".")))
        await sql`update ${sql(table)} set ${sql(column)} = ${value} where id = ${fixture.tables[table][0].id}`;
    });
  await store("in clear");
  const before = [await contentsOf(old), await rulesOf(old)];

  const bin = await bundled("cli/main.ts");
  for (const args of [["migrate"], ["restore", await backupOf(old), "--replace"]]) {
    const run = paydesk(args, { DATABASE_URL: old, PAYDESK_KEYS: fixture.keys }, { bin });
    await run.ready;
    expect(await run.exit).toBe(1);
    expect(run.output()).toContain(`in clear in ${columns.map((name) => `${name} (1)`).join(", ")}, and`);
    expect(run.output()).toContain("Run release ff1c8e1");
  }
  expect([await contentsOf(old), await rulesOf(old)]).toEqual(before);

  const jobs = () => using(old, (sql) => sql`select from graphile_worker.jobs`);
  expect(await jobs()).toHaveLength(1);
  await store(null);
  await migrate(old);
  expect(await jobs()).toHaveLength(0);
  const left = (sql) =>
    sql`select from information_schema.columns where table_name || '.' || column_name in ${sql(columns)}`;
  expect(await using(old, left)).toHaveLength(0);
});

test.each(BACKUPS)("the backup file that %s wrote is restored whole", async (release, file) => {
  const { keys, tables, sequences } = readFixture(release);
  const target = await newDatabase();
  vi.stubEnv("PAYDESK_KEYS", keys);
  expect(await restoreBackup(target, file).finally(vi.unstubAllEnvs)).toMatchObject({
    held: tables.connections.length,
    leftOut: [],
  });

  const restored = withOldMatches(await using(target, readTables));
  expect(balancesOf(restored.postings)).toMatchObject(balancesOfRows(tables));
  for (const [table, recorded] of keptOf(tables, HOLD_SETS)) {
    const values = valuesOf(restored[table], recorded);
    const expected = valuesOf(recorded, recorded);
    expect(HOLD_ADDS_TO.includes(table) ? values.filter((row) => expected.includes(row)) : values, table).toEqual(
      expected,
    );
  }
  for (const { name, value } of sequences) {
    const [{ next }] = await using(target, (sql) => sql`select nextval(${name})::int as next`);
    expect(next, name).toBeGreaterThan(value);
  }
});

test("a backup replaces only a backup, and leaves nothing behind when it fails", async () => {
  const [url, folder] = [process.env.DATABASE_URL, scratchFolder()];
  writeFileSync(join(folder, "keys.json"), "{}");
  await expect(writeBackup(url, join(folder, "keys.json"))).rejects.toThrow("is not a Paydesk backup");
  await expect(writeBackup(url, join(folder, "none", "a"))).rejects.toThrow("no such file or folder");
  await expect(writeBackup(await newDatabase(), join(folder, "a"))).rejects.toThrow("holds no Paydesk data");
  for (let time = 0; time < 2; time++) await writeBackup(url, join(folder, "b"));
  expect([readdirSync(folder).sort(), readFileSync(join(folder, "keys.json"), "utf8")]).toEqual([
    ["b", "keys.json"],
    "{}",
  ]);
});
