// Packs Paydesk, installs the tarball elsewhere, and has that copy's demo do the main job.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, expect as expectSoon } from "@playwright/test";
import { freePort } from "@/cli/ports";
import { signInAs } from "@/e2e/support/empty-install";
import { openDialogByKey } from "@/e2e/support/keyboard";
import { paydesk, ROOT, readDemo, scratchDir } from "@/e2e/support/process";
import config from "@/playwright.config";
import { controlOf } from "./control";

const expect = expectSoon.configure({ timeout: 90_000 });
const rand = (quantity: string) => ({ quantity, currency: "ZAR" });
const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", [...args, "--loglevel=error"], { cwd, stdio: "inherit" });

/** The hardest case: dependencies are hoisted, no install script has run, and nothing can be written. */
function install(scratch: string) {
  npm(ROOT, "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const files = execFileSync("tar", ["-tzf", tarball], { encoding: "utf8" }).split("\n");
  expect(files).toContain("package/LICENSE");
  expect(files.filter((name) => /\.test\.ts$|\/\.paydesk\/|\/\.env|\.next\/cache/.test(name))).toEqual([]);

  const project = join(scratch, "project");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  npm(project, "install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", tarball);
  execFileSync("chmod", ["-R", "a-w,a+rX", project]);
  return join(project, "node_modules/.bin/paydesk");
}

/** Root could write there all the same. */
function ordinaryUser(bin: string, home: string) {
  const nobody = { uid: 65534, gid: 65534 };
  if (process.getuid() !== 0 || spawnSync(process.execPath, ["--check", bin], nobody).status !== 0) return {};
  chownSync(home, nobody.uid, nobody.gid);
  return nobody;
}

async function moveMoney({ url, sandboxUrl, apiClient }) {
  const granted = await fetch(`${url}/api/oauth/token`, {
    method: "POST",
    headers: { authorization: `Basic ${btoa(`${apiClient.id}:${apiClient.secret}`)}` },
    body: new URLSearchParams({ grant_type: "client_credentials" }),
  });
  const headers = { authorization: `Bearer ${(await granted.json()).access_token}` };
  const sandbox = controlOf(sandboxUrl);

  async function succeed(path: string, body: object, act = async (_created) => {}) {
    const response = await fetch(`${url}/api/v1/${path}`, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json", "idempotency-key": crypto.randomUUID() },
      body: JSON.stringify({ ...body, reference: "PACKED" }),
    });
    const created = await response.json();
    expect(response.status, JSON.stringify(created)).toBe(201);
    await act(created);
    const read = async () => (await (await fetch(response.headers.get("location"), { headers })).json()).status;
    await expect.poll(read).toBe("succeeded");
    return created.id;
  }

  const paymentId = await succeed("payments", { amount: rand("250.00") }, ({ url }) => sandbox.control("pay", { url }));
  await succeed("refunds", { paymentId, amount: rand("50.00"), reason: "duplicate" });
  const beneficiary = { name: "Test Supplier", bank: "nedbank", accountNumber: "1001234560" };
  await succeed("payouts", { amount: rand("120.00"), beneficiary });
  const moved = await sandbox.movements({ reference: "PACKED" });
  expect(moved.map(({ kind }) => kind).sort()).toEqual(["payment", "payout", "refund"]);
}

async function lookAtPages(url: string) {
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    const page = await browser.newPage();
    const broken = [];
    page.on("pageerror", (error) => broken.push(error.message));
    page.on("response", (response) => response.status() >= 400 && broken.push(response.url()));
    await page.goto(`${url}/payouts`);
    await signInAs(page, "Owner");
    await expect(page.getByRole("row", { name: /PACKED/ })).toContainText("Succeeded");
    const icon = await fetch(new URL(await page.locator("link[rel=icon]").getAttribute("href"), url));
    expect(await icon.text()).toBe(readFileSync(join(ROOT, "public/icon.svg"), "utf8"));
    // This one loads ssh2, which the build does not bundle.
    await page.goto(`${url}/settings/connections`);
    await expect(page.getByRole("button", { name: "Connect Stitch" })).toBeVisible();
    // This reads Paydesk's own schema file, which the build does not hold either.
    await page.getByRole("link", { name: "Stitch sandbox" }).click();
    await page.getByRole("button", { name: "Test again" }).click();
    await expect(page.getByRole("region", { name: "Timeline" })).toContainText("Connection was tested");
    // This reads a font from another package.
    await page.goto(`${url}/invoices?q=INV-0108`);
    await page
      .getByRole("row", { name: /INV-0108/ })
      .getByRole("link")
      .first()
      .click();
    const pdf = await page.request.get(url + (await page.getByRole("link", { name: "PDF" }).getAttribute("href")));
    expect(await pdf.text()).toMatch(/^%PDF/);
    // This starts a reader process, from the package's sources.
    await page.goto(`${url}/payouts/batches`);
    await openDialogByKey(page, "New batch");
    await page
      .getByLabel("Or paste rows")
      .fill("Name,Bank,Account number,Amount,Reference\nPacked Payee,Absa,4001230210,1,A\n");
    await page.getByRole("button", { name: "Preview" }).click();
    await expect(page.getByRole("row", { name: /Packed Payee/ })).toBeVisible();
    expect(broken).toEqual([]);
  } finally {
    await browser.close();
  }
}

const scratch = scratchDir();
let demo: ReturnType<typeof paydesk> | undefined;
try {
  chmodSync(scratch, 0o755);
  // A `paydesk` that is installed already, from a git URL for one, can be named instead.
  const bin = process.argv[2] ?? install(scratch);
  const home = join(scratch, "home");
  mkdirSync(home);
  const env = { HOME: home, PAYDESK_DATA_DIR: "", PORT: String(await freePort()) };
  demo = paydesk(["demo"], env, { bin, cwd: home, ...ordinaryUser(bin, home) });
  expect(await demo.ready, demo.output()).toBe(true);

  const running = readDemo(join(home, ".paydesk/demo"));
  await moveMoney(running);
  await lookAtPages(running.url);
  expect(await demo.stop()).toBe(0);
  expect(demo.output()).not.toMatch(/"level":[56]0|⨯|Building the web app|Warning/);
  console.log("The installed package took a payment, refunded it, paid out, and showed it.");
} finally {
  await demo?.stop();
  spawnSync("chmod", ["-R", "u+w", scratch]);
  rmSync(scratch, { recursive: true, force: true });
}
