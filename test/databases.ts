import postgres from "postgres";
import { inject, onTestFinished } from "vitest";
import { randomText } from "@/lib/base/ids";
import { loadFixture } from "./upgrade/fixture";

export async function using(url, work) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

/** An empty database whose owner is no superuser, as on a managed server. */
export async function newDatabase() {
  const name = `test_${randomText(12)}`;
  const admin = (statement) => using(inject("postgresUrl"), (sql) => sql.unsafe(statement));
  await admin(`create role ${name} login password 'test'`);
  await admin(`create database ${name} owner ${name}`);
  onTestFinished(async () => {
    await admin(`drop database ${name} with (force)`);
    await admin(`drop role ${name}`);
  });
  return Object.assign(new URL(inject("postgresUrl")), { pathname: name, username: name, password: "test" }).href;
}

/** A database as a release left it. */
export async function oldDatabase(fixture) {
  const url = Object.assign(new URL(inject("postgresUrl")), { pathname: new URL(await newDatabase()).pathname }).href;
  await loadFixture(url, fixture);
  return url;
}
