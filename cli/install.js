import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Installs a checkout's dependencies, unless they already match the lock file.
 * @returns {void}
 */
export function ensureInstalled() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`Paydesk needs Node.js 20.19 or later. This is ${process.version}.`);

  const lockFile = join(root, "package-lock.json");
  if (!existsSync(lockFile)) return;
  const wanted = createHash("sha256").update(readFileSync(lockFile)).digest("hex");
  const stamp = join(root, "node_modules", ".paydesk-installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  // Standard output belongs to the command, which may be printing JSON.
  console.error("• Installing dependencies");
  const install = spawnSync("npm", ["ci", "--include=dev", "--global=false", "--no-audit", "--loglevel=error"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (install.status !== 0)
    fail("The dependencies could not be installed. Fix what npm reported above, then run this again.");
  writeFileSync(stamp, wanted);
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}
