import { readFile } from "node:fs/promises";
import { recordsOf } from "@/test/exports";
import { expect, test } from "./support/fixtures";
import { button, fact, field, openDialog } from "./support/steps";

test("a report follows the VAT setting, downloads, and opens a figure's postings", async ({ visitor }) => {
  const page = await visitor("Owner");
  await page.goto("/settings/organization");
  await openDialog(page, "Change");
  await field(page, "VAT number").fill("400 000 0001");
  await field(page, "Registered from").fill("2020-03-01");
  await button(page, "Save").click();
  await expect(fact(page, "Registration")).toHaveText("4000000001, from 1 March 2020");

  await page.getByRole("link", { name: "Reports", exact: true }).click();
  await page.getByRole("link", { name: "Last two months" }).click();
  await expect(page).toHaveURL(/from=/);
  await expect(page.getByRole("region", { name: "VAT" })).toContainText("Sales at 15%");

  await page.getByRole("region", { name: "Trial balance" }).getByRole("button", { name: "Export" }).click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Excel" }).click()]);
  expect(await recordsOf(await readFile(await file.path()))).toContainEqual(
    expect.objectContaining({ Account: "Sales", "Closing credit": expect.any(Number) }),
  );
  await page.keyboard.press("Escape");

  const closing = page.getByRole("region", { name: "Payments clearing" }).locator("tfoot a").first();
  const amount = await closing.textContent();
  await closing.click();
  await expect(page.getByRole("status", { name: "Total" })).toContainText(amount);
  const payments = page.getByRole("row").filter({ has: page.getByRole("cell", { name: "Payment", exact: true }) });
  await payments.getByRole("link").first().click();
  await expect(page).toHaveURL(/\/transactions\/pay_/);
});
