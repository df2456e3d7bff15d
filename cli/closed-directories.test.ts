import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { Lifetime } from "./lifetime";
import { launcherFor } from "./postgres/account";

// Only root can step down to a user that a directory is closed to.
describe.runIf(process.getuid?.() === 0)("under a directory that only root may enter", () => {
  let dir: string;
  beforeEach(() => {
    dir = mkdtempSync(join(tmpdir(), "paydesk-closed-"));
  });
  afterEach(() => rmSync(dir, { recursive: true }));

  test("PostgreSQL 15 is refused with the reason, and 16 is not", () => {
    const bin = mkdtempSync("/tmp/paydesk-bin-");
    try {
      chmodSync(bin, 0o755);
      spawnSync("ln", ["-s", "/bin/true", join(bin, "postgres")]);
      const launcher = (major) => launcherFor(new Lifetime(), { bin, major, embedded: false }, join(dir, "postgres"));
      expect(() => launcher(15)).toThrow("to be able to enter the directories above");
      expect(launcher(16).dataPath).toBe("/proc/self/cwd");
    } finally {
      rmSync(bin, { recursive: true });
    }
  });
});

test("run from a directory that is gone, the command says to change directory", () => {
  const dir = mkdtempSync(join(tmpdir(), "paydesk-gone-"));
  const script = 'cd "$1" && rmdir "$1" && exec "$2" "$3" --help';
  const command = join(import.meta.dirname, "paydesk.js");
  const { status, stderr } = spawnSync("sh", ["-c", script, "sh", dir, process.execPath, command], {
    encoding: "utf8",
  });
  expect(stderr).toContain("cannot enter the current directory");
  expect(status).toBe(1);
});
