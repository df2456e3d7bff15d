import { allLists } from "@/lib/platform/resources/registry";
import "@/lib/operations/features";
import { readFile } from "node:fs/promises";
import { formatMoney } from "@/lib/base/money/format";
import { FORMATS } from "@/lib/platform/exports/addresses";
import { centsIn, recordsOf } from "@/test/exports";
import { expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, createPaidPayment, header, openDialog } from "./support/steps";

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  return { name: file.suggestedFilename(), records: await recordsOf(await readFile(await file.path())) };
}

test("a filtered list downloads with the rows that it shows", async ({ visitor }) => {
  const page = await visitor("Finance");
  await createPaidPayment(page, "123.45", "007 EXPORT");
  await page.goto("/transactions?q=007+EXPORT&status=succeeded");
  await openDialog(page, "Export");
  await expect(page.getByRole("dialog").getByRole("link")).toHaveText(["Excel (xlsx)", "CSV, for programs"]);
  const { name, records } = await download(page, "Excel (xlsx)");
  expect(name).toMatch(/^test-transactions-[\d-]{10}\.xlsx$/);
  expect(records).toMatchObject([{ Reference: "007 EXPORT", Amount: 123.45, Status: "Succeeded" }]);
  await page.goto("/settings/audit?q=export.started");
  await expect(page.getByRole("table")).toContainText("Export of Transactions to xlsx");
});

test("every list exports its sample data, with no link and no sealed value", async ({ visitor }) => {
  const page = await visitor("Owner");
  const [destination] = await recordsOf(await (await page.request.get("/api/exports/transactions/vault.csv")).body());
  for (const path of allLists().map((list) => list.path.replace(":id", destination.Id))) {
    for (const format of FORMATS) {
      const answer = await page.request.get(`/api/exports${path}.${format}`);
      expect(answer.status(), path).toBe(200);
      const text = JSON.stringify(await recordsOf(await answer.body()));
      expect(text, path).not.toMatch(/\/(pay|link|consent|subscribe)\/\w{32}|\[object|NaN/);
    }
  }
});

test("an export that cannot be given says why", async ({ visitor }) => {
  const [viewer, stranger] = [await visitor("Viewer"), await visitor()];
  const status = async (page, file) => (await page.request.get(`/api/exports/${file}`)).status();
  expect(await status(stranger, "transactions.csv")).toBe(401);
  const files = ["transactions.csv", "settings/audit.csv", "journal.csv", "nothing.csv", "transactions.pdf"];
  expect(await Promise.all(files.map((file) => status(viewer, file)))).toEqual([200, 403, 403, 404, 404]);
  const refused = await viewer.request.get("/api/exports/transactions.xlsx?from=soon");
  expect([refused.status(), await refused.text()]).toEqual([400, expect.stringContaining("Enter a date such as")]);
});

test("each figure of the overview opens rows that add up to it", async ({ visitor }) => {
  const page = await visitor("Viewer");
  await page.goto("/");
  await page.getByRole("link", { name: "90 days" }).click();
  await expect(page.getByRole("heading", { name: "Last 90 days" })).toBeVisible();
  const card = (name) => page.getByRole("region", { name, exact: true });

  // The period before is over, so no other test can change it.
  await page.getByRole("link", { name: "7 days" }).click();
  await expect(page.getByRole("heading", { name: "Last 7 days" })).toBeVisible();
  await page.evaluate(() => scrollTo(0, 0));
  await inspect(page, "overview-period");
  const before = card("Net volume").getByRole("link", { name: "in the period before" });
  const shown = await before.textContent();
  await before.click();
  await expect(header(page)).toContainText("Net volume");
  await inspect(page, "figure-rows");
  await openDialog(page, "Export");
  const sum = formatMoney(centsIn((await download(page, "CSV")).records, "Amount"));
  expect(shown).toBe(`${sum} in the period before`);
  await expect(page.getByRole("status", { name: "Total" })).toContainText(sum);

  await page.goto("/");
  await card("Gross volume").locator(".recharts-bar-rectangle path").last().click();
  await expect(page).toHaveURL(/figure=gross&from=([\d-]+)&to=\1$/);
  await page.goBack();
  await card("Gross volume").getByRole("button", { name: "List the days" }).click();
  await expect(card("Gross volume").getByRole("listitem")).toHaveCount(30);
  await page.evaluate(() => scrollTo(0, 0));
  await inspect(page, "overview-outcomes");
  await card("Success rate").getByRole("row", { name: "Pay by bank" }).getByRole("link").first().click();
  await expect(header(page)).toContainText("Success rate: Pay by bank");
  await inspect(page, "figure-attempts");
});

test("the journal balances, under the accounts that a person has set", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/");
  await page.getByRole("link", { name: "Journal" }).click();
  await openDialog(page, "Edit accounts");
  await page.getByRole("group", { name: "Sales" }).getByLabel("Code").fill("0200");
  await inspect(page, "journal-accounts");
  await button(page, "Save accounts").click();
  await expect(page.getByRole("table")).toContainText("0200 Sales");

  await page.getByLabel("From").fill("2999-01-01");
  await button(page, "Apply").click();
  await expect(page.getByText("The last day is before the first.")).toBeVisible();
  await page.getByLabel("From").fill("2020-01-01");
  await button(page, "Apply").click();
  await expect(page.getByRole("heading", { name: "1 January 2020" })).toBeVisible();
  const { records } = await download(page, "Download for Excel");
  expect(centsIn(records, "Debit")).toBe(centsIn(records, "Credit"));
  expect(records).toContainEqual(expect.objectContaining({ Account: "Sales", "Account code": "0200" }));

  await openDialog(page, "New export");
  await page.getByLabel("First day").fill("2020-01-01");
  await page.getByRole("dialog").getByLabel("One entry per").selectOption("Day");
  await button(page, "Review").click();
  await expect(page.getByText("Xero needs an account code for Bank")).toBeVisible();
  await page.getByRole("dialog").getByRole("button", { name: "Xero codes" }).click();
  for (const [index, code] of (await page.getByRole("textbox", { name: / code$/ }).all()).entries())
    await code.fill(`${100 + index}`);
  await button(page, "Save codes").click();
  await expect(page.getByText("Xero needs an account code")).toBeHidden();
  await button(page, "Review").click();
  await expect(page.getByRole("dialog")).toContainText("100 Bank");
  await inspect(page, "journal-review");
  await button(page, "Make export").click();
  await expect(page.getByText("The export is made")).toBeVisible();

  await page.reload();
  const past = page.getByRole("region", { name: "Past exports" });
  const address = await past.getByRole("link", { name: "Download" }).getAttribute("href");
  const answer = await page.request.get(address);
  expect(answer.headers()["content-disposition"]).toMatch(/test-xero-manual-journal-1-.+\.(csv|zip)/);
  await openDialog(page, "Forget");
  await page.getByRole("dialog").getByRole("button", { name: "Forget" }).click();
  await expect(past).toContainText("Nothing has been exported");
});
