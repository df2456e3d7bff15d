import { buffer } from "node:stream/consumers";
import { expect, type Page, test } from "@playwright/test";
import { dayOf } from "@/lib/base/days";
import { recordsOf } from "@/test/exports";
import { type Install, startEmptyInstall } from "./support/empty-install";
import { inspect } from "./support/inspect";
import { choose, chooseFile, openDialogByKey, press, type } from "./support/keyboard";
import { button, fact, field, header } from "./support/steps";

// An admin's first day on an empty install, then a day of the colleague whom they invited. Both by keyboard alone.
test.describe.configure({ mode: "serial" });

let install: Install;
let admin: Page;
let finance: Page;
let stitchId: string;
let api: Awaited<ReturnType<typeof apiWith>>;

test.beforeAll(async ({ browser }) => {
  install = await startEmptyInstall(browser);
  [admin, finance] = [await install.visitor(), await install.visitor()];
});

test.afterEach(() => expect(install.errors()).toEqual([]));
test.afterAll(() => install?.stop());

const dialog = (page: Page) => page.getByRole("dialog");
const link = (page: Page, name: string | RegExp) => page.getByRole("main").getByRole("link", { name });
const file = (name: string, content: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

/** Presses a dialog's last button, and waits until it has gone. */
async function finish(page: Page, name: string | RegExp) {
  await press(dialog(page).getByRole("button", { name }));
  await expect(dialog(page)).toBeHidden();
}

/** Follows a link of the menu, then any tabs of its page. */
async function go(page: Page, ...names: string[]) {
  for (const name of names) {
    const target = page.getByRole("navigation").getByRole("link", { name }).first();
    await press(target);
    await expect(target).toHaveAttribute("aria-current", "page");
  }
}

async function signIn(page: Page, url: string, person: string) {
  await page.goto(url);
  await press(page.getByRole("button", { name: /^Sign in/ }));
  await press(page.getByRole("button", { name: person }));
  await page.waitForURL(url);
}

async function connect(credentials: object) {
  await openDialogByKey(admin, "Connect Stitch");
  await chooseFile(field(admin, "Credentials file"), file("client.json", JSON.stringify(credentials)));
  await choose(field(admin, "Payments go to"), "merchant ID");
  await type(field(admin, "Merchant ID"), "sample-merchant");
  await finish(admin, "Test and connect");
  await expect(fact(admin, "Webhook")).toHaveText("Registered");
  await expect(button(admin, "Import again")).toBeVisible();
}

async function takeSecret() {
  const secret = await dialog(admin).locator("pre").textContent();
  await finish(admin, "Done");
  return secret;
}

/** Posts to the REST API with a token for that secret. Null if the secret gets none. */
async function apiWith(id: string, secret: string) {
  const body = new URLSearchParams({ grant_type: "client_credentials", client_id: id, client_secret: secret });
  const { access_token: token } = await (
    await fetch(`${install.url}/api/oauth/token`, { method: "POST", body })
  ).json();
  if (!token) return null;
  return async (path: string, quantity: string, rest: object) => {
    const answer = await fetch(`${install.url}/api/v1/${path}`, {
      method: "POST",
      headers: {
        authorization: `Bearer ${token}`,
        "content-type": "application/json",
        "idempotency-key": crypto.randomUUID(),
      },
      body: JSON.stringify({ amount: { quantity, currency: "ZAR" }, ...rest }),
    });
    expect(answer.status).toBe(201);
    return answer.json();
  };
}

test("an admin goes from an empty install to a provider, a colleague and an API client, and rotates its secret", async () => {
  await signIn(admin, install.setupLink(), "Owner");
  await expect(button(admin, "Create organization")).toBeEnabled();
  await type(admin.getByLabel("Organization name"), "Two Days (sample)");
  await admin.keyboard.press("Enter");
  await press(link(admin, "Connect Stitch"));

  await test.step("the wrong client is connected and removed, and then the right one", async () => {
    const credentials = async (name: string) => ({
      client: await install.control("clients", { name, redirectUrls: [`${install.url}/pay/return`] }),
    });
    await connect(await credentials("Wrong shop"));
    await openDialogByKey(admin, "Remove");
    await inspect(admin, "connection-remove");
    await finish(admin, "Remove connection");
    await expect(admin.getByText("No test connection yet")).toBeVisible();
    const right = await credentials("Shop");
    stitchId = right.client.id;
    await connect(right);
  });

  await test.step("a colleague joins, and large payouts need two people", async () => {
    await go(admin, "Settings", "Team");
    await openDialogByKey(admin, "Invite");
    await type(field(admin, "Email address"), "finance@example.com");
    await choose(field(admin, "Role"), "Finance");
    await press(button(admin, "Create link"));
    const invitation = await field(admin, "Invitation link").inputValue();
    await finish(admin, "Done");
    await signIn(finance, invitation, "Finance");
    await expect(button(finance, "Accept invitation")).toBeEnabled();
    await press(button(finance, "Accept invitation"));
    await expect(admin.getByRole("region", { name: "Members" })).toContainText("Sample Finance");

    await go(admin, "Approval rules");
    await openDialogByKey(admin, "Edit rules");
    await type(field(admin, "Payouts above"), "5 000");
    await finish(admin, "Save rules");
    await expect(fact(admin, "Payouts above")).toHaveText("R 5 000.00");
  });

  await test.step("an API client works, and after a rotation only with its new secret", async () => {
    await go(admin, "API clients");
    await openDialogByKey(admin, "New API client");
    await type(field(admin, "Name"), "Till");
    for (const scope of ["Payments", "Payouts"]) await choose(field(admin, scope), "Write");
    await press(button(admin, "Create test client"));
    const first = await takeSecret();
    await press(link(admin, "Till"));
    await admin.waitForURL(/cli_/);
    const id = admin.url().split("/").at(-1);
    expect(await apiWith(id, first)).not.toBeNull();

    await openDialogByKey(admin, "Rotate secret");
    await choose(field(admin, "Stop the current secret"), "Now");
    await press(button(admin, "Create new secret"));
    api = await apiWith(id, await takeSecret());
    expect(await apiWith(id, first)).toBeNull();
    const { url } = await api("payments", "1000.00", { reference: "INV-1" });
    await install.control("pay", { url });
  });
});

const BAD_ROWS = {
  57: "Test Supplier 57;Nowhere Bank;4007000570;100,50;SUP-57",
  120: "Test Supplier 120;FNB;6.2E+10;100,50;SUP-120",
  188: "Test Supplier 188;Absa;4007001880;lots;SUP-188",
};

/** Of 200 suppliers. The sandbox's bank refuses R 400 exactly. */
function suppliers(replaced = {}) {
  const row = (n: number) =>
    `Test Supplier ${n};Absa;${4007000000 + n * 10};${n === 200 ? "400,00" : "100,50"};SUP-${n}`;
  const rows = Array.from({ length: 200 }, (_, index) => replaced[index + 1] ?? row(index + 1));
  return file("suppliers.csv", ["Payee;Bank;Acc No;Amount (R);Their Ref", ...rows, ""].join("\r\n"));
}

test("finance refunds part of a payment, has 200 suppliers paid, and reconciles the month", async () => {
  await test.step("part of a payment is refunded", async () => {
    await go(finance, "Transactions");
    await press(link(finance, "R 1 000.00"));
    await expect(fact(finance, "Funds")).toHaveText("Arrived");
    await openDialogByKey(finance, "Refund");
    await type(field(finance, "Amount"), "250");
    await finance.keyboard.press("Enter");
    await expect(fact(finance, "Left afterwards")).toHaveText("R 750.00");
    await finish(finance, "Send refund");
    await expect.poll(() => install.movements({ kind: "refund" })).toMatchObject([{ quantity: "250.00" }]);
  });

  const [settlement] = (await install.control("settle", { clientId: stitchId })).data;
  await install.control("clock", { advanceSeconds: 10 });

  await test.step("a connection with records cannot be removed, and brings in the settlement", async () => {
    await go(admin, "Settings", "Connections");
    await press(link(admin, "Shop"));
    await openDialogByKey(admin, "Remove");
    await press(button(admin, "Remove connection"));
    await expect(dialog(admin)).toContainText("it has payments and refunds");
    await finish(admin, "Cancel");
    await press(button(admin, "Import again"));
  });

  await test.step("two of three bad rows are corrected, and the third is left out", async () => {
    await go(finance, "Payouts");
    await press(link(finance, "Batches"));
    await openDialogByKey(finance, "New batch");
    await chooseFile(field(finance, "File"), suppliers(BAD_ROWS));
    await finish(finance, "Preview");
    await expect(finance.getByText("3 rows cannot be sent")).toBeVisible();
    await press(link(finance, "See what is wrong"));
    await expect(finance.locator("main tbody")).toContainText(["Nowhere Bank", "rounded", "lots"]);
    await inspect(finance, "batch-preview");

    await openDialogByKey(finance, "Upload again");
    await chooseFile(field(finance, "File"), suppliers({ 120: BAD_ROWS[120] }));
    await finish(finance, "Preview");
    await expect(finance.getByText("1 row cannot be sent")).toBeVisible();
    await openDialogByKey(finance, "Review and send");
    await press(button(finance, "Ask for approval"));
    await expect(dialog(finance)).toContainText("Tick this to send the other rows");
    await inspect(finance, "batch-confirm");
    await press(dialog(finance).getByRole("checkbox"), "Space");
    await finish(finance, "Ask for approval");
    await expect(header(finance)).toContainText("Awaiting approval");
    expect(await install.movements({ kind: "payout" })).toEqual([]);
  });

  await test.step("the approver is told of a duplicate, rejects that, and approves the batch", async () => {
    const beneficiary = { name: "Test Supplier 7", bank: "absa", accountNumber: "4007000070" };
    await api("payouts", "6000.00", { reference: "SUP-7", beneficiary });
    await go(admin, "Approvals");
    const batch = admin.getByRole("row", { name: "Batch of 199 payouts" });
    await expect(batch).toContainText("Row 8 may now be a duplicate");
    await inspect(admin, "approvals-duplicate");
    await press(admin.getByRole("checkbox", { name: "SUP-7" }), "Space");
    await openDialogByKey(admin, "Reject");
    await finish(admin, "Reject R 6 000.00");
    await expect(batch).not.toContainText("duplicate");
    await press(batch.getByRole("checkbox"), "Space");
    await openDialogByKey(admin, "Approve");
    await finish(admin, "Approve R 20 299.00");
    // Left open, it would be read again as each payout moves.
    await admin.close();

    await expect(header(finance)).toContainText("Finished", { timeout: 240_000 });
    await expect(fact(finance, "Succeeded")).toHaveText("198 rows, R 19 899.00");
    await expect(finance.getByText("This batch left out 1 row with errors")).toBeVisible();
    const paid = await install.movements({ kind: "payout" });
    expect([paid.length, new Set(paid.map(({ reference }) => reference)).size]).toEqual([199, 199]);
    await inspect(finance, "batch-finished");
  });

  await test.step("the results are downloaded, and the failure is ready to try again", async () => {
    const download = finance.waitForEvent("download");
    await openDialogByKey(finance, "Download results");
    await press(finance.getByRole("dialog").getByRole("link", { name: "Excel (xlsx)" }));
    expect(await recordsOf(await buffer(await (await download).createReadStream()))).toContainEqual(
      expect.objectContaining({ Amount: 400, Reference: "SUP-200", Status: "Failed" }),
    );
    await finance.keyboard.press("Escape");
    await expect(finance.getByRole("dialog")).toHaveCount(0);
    await openDialogByKey(finance, "Retry failures");
    await inspect(finance, "batch-retry");
    await finish(finance, "Preview retry");
    await expect(fact(finance, "Name")).toHaveText("Retry of suppliers.csv");
    await expect(fact(finance, "Payouts")).toHaveText("1");
  });

  await test.step("a statement with unknown headings is imported, and nothing is left of the month", async () => {
    const checks = finance.getByRole("region", { name: "so far" }).getByRole("listitem");
    const today = dayOf(new Date(), "Africa/Johannesburg");
    const lines = [`STITCH ${settlement.reference};1 000,00`, "Float top-up;-20 000,00", "Account fee;-115,00"];
    await go(finance, "Reconciliation", "Month end");
    await expect(checks).toContainText(["No statement covers", "1 left", "Done", "Done"]);
    await openDialogByKey(finance, "Import statement");
    await type(field(finance, "Bank account"), "Cheque");
    const statement = ["Dag;Wat;Hoeveel", ...lines.map((line) => `${today};${line}`), ""].join("\n");
    await chooseFile(field(finance, "Statement"), file("bank.csv", statement));
    await press(button(finance, "Review"));
    await expect(field(finance, "Date")).toBeFocused();
    await inspect(finance, "statement-columns");
    await choose(field(finance, "Date"), "Dag");
    await choose(field(finance, "Description"), "Wat");
    await choose(field(finance, "Amount"), "Hoeveel");
    await press(button(finance, "Review"));
    await expect(fact(finance, "Money out")).toHaveText("R 20 115.00");
    await finish(finance, /^Import$/);
    await finance.waitForURL(/lines/);

    await go(finance, "Month end");
    await expect(checks).toContainText(["2 left", "Done", "Done", "Done"]);
    await inspect(finance, "month-end");
    await press(link(finance, "Bank lines are matched"));
    for (const [next, description, meaning] of [
      [/115\.00/, "Account fee", "A fee"],
      ["Next unmatched", "Float top-up", "A top-up of the float"],
    ]) {
      await press(link(finance, next));
      await expect(header(finance)).toContainText(description);
      await openDialogByKey(finance, "Explain");
      await choose(field(finance, "What it is"), meaning);
      await finish(finance, "Save");
      await expect(header(finance)).toContainText("Explained");
    }
    await go(finance, "Reconciliation", "Month end");
    await expect(checks).toContainText(["Done", "Done", "Done", "Done"]);
  });
});
