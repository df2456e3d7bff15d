// `npm test`: gets what the checks need, then runs them, cheapest first.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureInstalled } from "../cli/install.js";
import { ensureShellTools } from "./shell-tools.js";
import { step, steps } from "./step.js";

ensureInstalled();
ensureShellTools();
const { ensureChromium } = await import("./chromium.js");
const browser = { CHROMIUM_PATH: ensureChromium() };

const scratch = mkdtempSync(join(tmpdir(), "paydesk-coverage-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const coverage = { API_COVERAGE_FILE: join(scratch, "operations") };

await steps(["Lint", "npm", ["run", "--silent", "lint"]], ["Types", "npm", ["run", "--silent", "typecheck"]]);
// These run as a pair, since alone each would often leave a core idle. Packing makes the build, which the later steps use.
await steps(
  ["Unit and database tests", "npx", ["vitest", "run"], coverage],
  ["The build, packed and installed elsewhere", "npx", ["tsx", "test/package.ts"], browser],
);
await step("Every API operation was tested", "npx", ["tsx", "test/openapi-coverage.ts"], coverage);
await step("Browser and start-up tests, on the production build", "npx", ["playwright", "test"], browser);
await step("A short fault run", "npm", "run --silent chaos -- --seed 1 --instructions 300 --kills 4".split(" "));
