import { expect, type Page, test } from "@playwright/test";
import { pathOf } from "@/lib/base/paths";
import { pageAddresses } from "./access/addresses";
import { recordsNamed } from "./access/records";
import { PAGES } from "./access/tables/pages";
import { openWorld, type World } from "./access/world";
import { FAILED_REQUEST, watchConsole } from "./support/console";
import { type Demo, startDemo } from "./support/demo";
import { dialogsInSource, inspectDialogs } from "./support/dialogs";
import { holdClicksUntilHydrated } from "./support/hydration";
import { inspect, PHONE } from "./support/inspect";
import { button } from "./support/steps";

// Walks the table of pages, which the access test keeps complete, so a new page is checked without a line here.

/** Records whose state brings out notices and dialogs that the table's own do not. */
const STATES =
  `payment sendingBatch runningImport rotatedClient secondSubscription hold collection heldAccount pendingMandate cardMandate pendingSubscription softyCustomer openLine
  unsentPayment unsentPayout unsentCollection unsentVaultCharge doubtedVaultCharge doubtedCharge doubtedSale
  doubtedCollection doubtedDebitOrder regrantedMandate draftBatch failedBatch draftRun sharedConnection misaddressedInvoice placedDeposit customerInCredit shortSettlement`.split(
    /\s+/,
  );

/** Dialogs that only a story reaches. cards.spec.ts, days-finance.spec.ts and reconciliation.spec.ts inspect them. */
const ELSEWHERE = [
  "components/movements/rails/cards/challenge-dialog.tsx",
  "components/movements/batches/retry-dialog.tsx",
  "components/books/explanations/explain-dialog.tsx",
];

/** Every topic of the reference is made by the same components, and axe takes a minute over them all. */
const PARTS = { "/api-reference": "header, #contents, #authentication, #createPayout" };

const LISTS = Object.entries(PAGES)
  .filter(([path, cases]) => !path.includes("[") && [cases].flat()[0].roles)
  .map(([path]) => path);

let demo: Demo;
let world: World;
let page: Page;
let logged: string[];

test.describe.configure({ timeout: 1_800_000 });

test.beforeAll(async () => {
  demo = await startDemo();
  world = await openWorld(demo);
  await world.control("faults", { dropWebhooks: 1 });
  await world.holdWorker();
});

test.afterAll(async () => {
  await world?.close();
  await demo?.stop();
});

test.beforeEach(async ({ browser }) => {
  const context = await browser.newContext({ baseURL: demo.url });
  await holdClicksUntilHydrated(context);
  logged = [];
  watchConsole(context, logged);
  page = await context.newPage();
  await world.signInAll();
  await become("owner");
});

test.afterEach(async () => {
  await page.context().close();
  expect(logged, "the browser's console").toEqual([]);
});

async function become(person: string) {
  const [name, value] = world.cookies[person].split("=");
  await page.context().addCookies([{ name, value, url: demo.url }]);
}

/** Waits until React has taken the page over, since a key that is pressed before then does nothing. */
async function open(path: string) {
  expect((await page.goto(path)).status(), path).toBe(200);
  await page.waitForFunction(() => Object.keys(document.querySelector("h1")).some((key) => key.startsWith("__react")));
}

const nameOf = (path: string) => `page${path.replace(/\b([a-z]+)_\w+|\b\w{32}\b/g, "$1").replace(/\W+/g, "-")}`;

test("every page and dialog is accessible, fits a phone, and opens and closes by keyboard", async () => {
  const seen = new Set<string>();
  // Outside a step, Playwright looks through all of a test's earlier calls before it makes the next.
  const check = (path: string, name: string) =>
    test.step(name, async () => {
      await open(path);
      await expect.soft(page.getByRole("heading", { level: 1 }), `${path} has one title`).toHaveCount(1);
      await inspect(page, name);
      await inspectDialogs(page, seen);
    });

  const addresses = await pageAddresses(world, ({ roles }) => roles);
  await recordsNamed(world, [
    "invitation",
    "shortSettlement",
    "supportsNote",
    "doubtedUsage",
    "secondOwner",
    "looserRules",
    "journalExport",
  ]);
  for (const path of addresses) await check(path, nameOf(path));
  // Making some of them needs a recent sign-in.
  await world.signInAll();
  await become("owner");
  // One at a time, since some are made by changing another.
  const checkRecord = async (name: string) => check(pathOf((await recordsNamed(world, [name]))[name]), `page-${name}`);
  for (const state of STATES) await checkRecord(state);
  await become("finance");
  await checkRecord("financesPayout");

  await become("owner");
  await world.sql`update memberships set mode = 'live' where user_id = 'sample-owner'`;
  await check("/settings/approvals", "page-unchosen-rules");
  await world.sql`update memberships set mode = 'test' where user_id = 'sample-owner'`;

  const missed = dialogsInSource()
    .filter(({ file, title }) => !ELSEWHERE.includes(file) && ![...seen].some((each) => title.test(each)))
    .map(({ file, title }) => `${file}: ${title.source}`);
  expect(missed, "dialogs that no record in STATES brings out").toEqual([]);
});

test("every page outside the dashboard is accessible and fits a phone", async () => {
  const addresses = await pageAddresses(world, ({ roles, outcome }) => !roles && outcome === "allowed");
  await become("outsider");
  for (const path of addresses) {
    await page.goto(path);
    await inspect(page, nameOf(path), PARTS[path]);
  }
});

test("with no data, every page says what to do, and none shows an empty table", async () => {
  await world.sql`update memberships set mode = 'live' where user_id = 'sample-owner'`;
  try {
    for (const path of LISTS) {
      await open(path);
      await expect.soft(page.locator("table:not(:has(tbody tr))"), `${path} has no empty table`).toHaveCount(0);
      const body = await page.locator("main").evaluate((main) => {
        const copy = main.cloneNode(true) as HTMLElement;
        for (const frame of copy.querySelectorAll("header, nav, search, button, [aria-label=Mode]")) frame.remove();
        return copy.textContent;
      });
      expect.soft(body, `${path} says something`).toMatch(/\w+ \w+ \w+/);
      await inspect(page, `empty-${nameOf(path)}`, "main", [PHONE]);
    }
  } finally {
    await world.sql`update memberships set mode = 'test' where user_id = 'sample-owner'`;
  }
});

test("a page that a role may not open, or that is not there, says so beside the menu", async () => {
  const closed = await pageAddresses(world, ({ roles }) => roles && !roles.includes("viewer"));
  await become("viewer");
  for (const path of closed) {
    await page.goto(path);
    await expect(page.getByRole("heading", { level: 1 }), path).toHaveText("Your role cannot open this page");
    await expect(page.getByRole("navigation", { name: "Main" })).toBeVisible();
  }
  await inspect(page, "forbidden");
  for (const path of ["/payouts/po_none", "/nowhere", "/pay/none", "/link/none", "/consent/none", "/subscribe/none"]) {
    expect((await page.goto(path)).status()).toBe(404);
    await inspect(page, `missing-${nameOf(path)}`);
  }
  logged = logged.filter((line) => !/status of 40[34]/.test(line));
});

test("a slow page shows that it is loading, and a slow filter dims the old rows", async () => {
  await open("/payouts");
  async function holdBack(address: RegExp) {
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route(address, (route) => released.then(() => route.continue()));
    return release;
  }

  let release = await holdBack(/\/refunds\?/);
  await page.getByRole("link", { name: "Refunds", exact: true }).click();
  await expect(page.getByTestId("skeleton")).toBeVisible();
  await expect(page.getByRole("table")).toBeHidden();
  await inspect(page, "loading");
  release();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Refunds");
  await expect(page.getByTestId("skeleton")).toBeHidden();

  release = await holdBack(/status=failed/);
  await page.getByRole("link", { name: "Failed", exact: true }).click();
  await expect(page.getByRole("table")).toHaveCSS("opacity", "0.5");
  release();
  await expect(page).toHaveURL(/status=failed/);
  await expect(page.locator("main [aria-busy=true]")).toHaveCount(0);

  await page.unrouteAll();
  await page.goBack();
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Payouts");
  await expect(page.locator("main [aria-busy=true]")).toHaveCount(0);
});

test("a page that fails says so, and Try again brings it back", async () => {
  // The first is read by the page alone, and the second by the frame around every page.
  for (const [table, menus] of [
    ["refunds", 1],
    ["attention_items", 0],
  ] as const) {
    await world.sql.unsafe(`alter table ${table} rename to mislaid`);
    try {
      await page.goto("/refunds");
      await expect(page.getByRole("heading", { level: 1 })).toHaveText("This page could not be loaded");
      await expect(page.getByRole("navigation", { name: "Main" })).toHaveCount(menus);
      await expect(page.locator("body")).not.toContainText("relation");
      await inspect(page, `error-${table}`);
    } finally {
      await world.sql.unsafe(`alter table mislaid rename to ${table}`);
    }
    await button(page, "Try again").click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Refunds");
  }
  logged = logged.filter((line) => !FAILED_REQUEST.test(line) && !/React error|Server Components/.test(line));
});
