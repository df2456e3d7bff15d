import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Lifetime } from "@/cli/lifetime";
import { startPostgres } from "@/cli/postgres/server";

/** One real server for the whole run. Each test file makes a database of its own on it. */
export default async function setup(project) {
  const life = new Lifetime();
  const dir = mkdtempSync(join(tmpdir(), "paydesk-test-"));
  life.defer(() => rmSync(dir, { recursive: true, force: true }));
  project.provide("postgresUrl", process.env.TEST_DATABASE_URL ?? (await startPostgres(life, dir)));
  return () => life.close();
}
