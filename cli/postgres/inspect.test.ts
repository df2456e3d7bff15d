import postgres from "postgres";
import { afterAll, expect, inject, test } from "vitest";
import { migrate } from "@/db/migrate";
import { inspectDatabase, judge } from "./inspect";

const admin = postgres(inject("postgresUrl"), { max: 1, onnotice: () => {} });
afterAll(() => admin.end());

const newName = () => `inspect_${crypto.randomUUID().slice(0, 8)}`;

function urlOf(database: string, role?: string, password = "sesame") {
  const url = new URL(`/${database}`, inject("postgresUrl"));
  return Object.assign(url, role && { username: role, password }).href;
}

async function newRole() {
  const role = newName();
  await admin.unsafe(`create role ${role} login password 'sesame'`);
  return role;
}

async function newDatabase(options = "") {
  const database = newName();
  await admin.unsafe(`create database ${database} ${options}`);
  return database;
}

async function runIn(database: string, statement: string) {
  const sql = postgres(urlOf(database), { max: 1, onnotice: () => {} });
  await sql.unsafe(statement).finally(() => sql.end());
}

const problemsOf = async (url: string) => (await inspectDatabase(url)).problems;

test("a database that cannot be reached is named with the reason, and without its password", async () => {
  const role = await newRole();
  for (const [url, reason] of [
    ["mysql://user:sesame@127.0.0.1:1/db", "must be set, as postgres://"],
    ...[..."/#?@"].map((mark) => [`postgres://user:sesame${mark}sesame@127.0.0.1:1/db`, "percent-encoded"]),
    ["postgres://user:sesame@127.0.0.1:1/db?sslrootcert=/absent/ca.pem", "/absent/ca.pem, which cannot be read"],
    ["postgres://user:sesame@127.0.0.1:1/db", "127.0.0.1:1 cannot be reached: connect ECONNREFUSED"],
    [urlOf("absent", role), 'database "absent" does not exist'],
    [urlOf("postgres", role, "not-sesame"), "password authentication failed"],
  ]) {
    const problems = await problemsOf(url);
    expect(problems).toEqual([expect.stringContaining(reason)]);
    expect(problems[0]).not.toContain("sesame");
  }
});

test("all that a role lacks is named at once, and the statements given are enough to migrate", async () => {
  const [role, database] = [await newRole(), await newDatabase()];
  await runIn(database, "drop extension plpgsql");
  const url = urlOf(database, role);

  const problems = await problemsOf(url);
  expect(problems).toHaveLength(3);
  for (const problem of problems) await runIn(database, problem.split("Run: ")[1]);
  expect(await problemsOf(url)).toEqual([]);
  await migrate(url);

  await runIn(database, `revoke create on schema public from ${role}`);
  expect(await problemsOf(url)).toEqual([]);
  expect(await problemsOf(urlOf(database, await newRole()))).toContainEqual(
    expect.stringContaining(`tables belong to ${role}`),
  );
});

test("a wrong encoding and a read-only database are refused, and lax durability is a warning", async () => {
  const database = await newDatabase("template template0 encoding 'SQL_ASCII' locale 'C' locale_provider libc");
  await admin.unsafe(`alter database ${database} set default_transaction_read_only = on`);
  await admin.unsafe(`alter database ${database} set synchronous_commit = off`);
  const { problems, warnings } = await inspectDatabase(urlOf(database));
  expect(problems).toEqual([expect.stringContaining("encoding is SQL_ASCII"), expect.stringContaining("read-only")]);
  expect(warnings).toContainEqual(expect.stringContaining("synchronous_commit off"));
});

test("version 15 is the oldest", () => {
  const facts = {
    encoding: "UTF8",
    createsSchemas: true,
    usesPlpgsql: true,
    hasTrigrams: true,
    pending: 0,
    unsafe: [],
  };
  expect(judge({ ...facts, version: 15, hasTrigrams: false }).problems).toEqual([expect.stringContaining("pg_trgm")]);
  expect(judge({ ...facts, version: 15 }).problems).toEqual([]);
  expect(judge({ ...facts, version: 14 }).problems).toEqual([expect.stringContaining("is PostgreSQL 14")]);
});
