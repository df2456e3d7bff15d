// `npm test`: gets what the checks need, then runs them, cheapest first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureInstalled, root } from "../cli/install.js";

function step(title, command, args, env = {}) {
  console.log(`\n• ${title}`);
  const options = { cwd: root, stdio: "inherit", env: { ...process.env, ...env }, shell: process.platform === "win32" };
  if (spawnSync(command, args, options).status === 0) return;
  console.error(`\nFailed: ${title}`);
  process.exit(1);
}

ensureInstalled();
step("Lint", "npm", ["run", "--silent", "lint"]);
step("Types", "npm", ["run", "--silent", "typecheck"]);

const scratch = mkdtempSync(join(tmpdir(), "paydesk-coverage-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const coverage = { API_COVERAGE_FILE: join(scratch, "operations") };
step("Unit and database tests", "npx", ["vitest", "run"], coverage);
step("Every API operation was tested", "npx", ["tsx", "test/openapi-coverage.ts"], coverage);

const { ensureChromium } = await import("./chromium.js");
const browser = { CHROMIUM_PATH: ensureChromium() };
step("Browser and start-up tests, on the production build", "npx", ["playwright", "test"], browser);
step("The packed tarball, installed elsewhere", "npx", ["tsx", "test/package.ts"], browser);
step("A short fault run", "npm", "run --silent chaos -- --seed 1 --instructions 300 --kills 4".split(" "));
