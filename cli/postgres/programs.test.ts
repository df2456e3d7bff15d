import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { programsFor } from "./programs";

let dir: string;

beforeEach(() => {
  dir = mkdtempSync(join(tmpdir(), "paydesk-programs-"));
  vi.stubEnv("PAYDESK_POSTGRES_BIN", "");
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(dir, { recursive: true });
});

/** A directory of programs that only say their version. */
function choose(says: string) {
  const bin = join(dir, "bin");
  mkdirSync(bin, { recursive: true });
  for (const name of ["initdb", "postgres"])
    writeFileSync(join(bin, name), `#!/bin/sh\necho "${says}"\n`, { mode: 0o755 });
  vi.stubEnv("PAYDESK_POSTGRES_BIN", bin);
  return bin;
}

test("the embedded programs are of the version that Paydesk takes them for", async () => {
  const embedded = await programsFor(dir);
  vi.stubEnv("PAYDESK_POSTGRES_BIN", embedded.bin);
  expect([embedded.embedded, await programsFor(dir)]).toEqual([true, { ...embedded, embedded: false }]);
});

test("a directory without a usable PostgreSQL is refused", async () => {
  vi.stubEnv("PAYDESK_POSTGRES_BIN", dir);
  await expect(programsFor(dir)).rejects.toThrow("has no initdb and no postgres");
  choose("something else");
  await expect(programsFor(dir)).rejects.toThrow("did not give its version");
  choose("postgres (PostgreSQL) 14.12");
  await expect(programsFor(dir)).rejects.toThrow("has PostgreSQL 14, and Paydesk needs 15 or later");
});

test("a cluster is run by its own major version alone", async () => {
  writeFileSync(join(dir, "PG_VERSION"), "15\n");
  await expect(programsFor(dir)).rejects.toThrow("belongs to PostgreSQL 15, but Paydesk embeds 18");
  choose("postgres (PostgreSQL) 16.4");
  await expect(programsFor(dir)).rejects.toThrow("belongs to PostgreSQL 15, but PAYDESK_POSTGRES_BIN has 16");
  const bin = choose("postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)");
  expect(await programsFor(dir)).toEqual({ bin, major: 15, embedded: false });
});
