import { readFile } from "node:fs/promises";
import { recordsOf } from "@/test/exports";
import { expect, query, sandbox, test } from "./support/fixtures";
import { button, field, header, openDialog } from "./support/steps";

test("two tabs book a difference once, and a month is closed, exported and reopened", async ({ visitor }) => {
  const [page, other] = [await visitor("Owner"), await visitor("Finance")];
  await sandbox().control("float", { quantity: "900000" });
  await query((sql) => sql`update connections set float_due_at = now() where float_due_at is not null`);
  for (const tab of [page, other]) {
    await tab.goto("/reconciliation/float");
    await expect(tab.getByRole("region", { name: "The float at" })).toContainText(/900\s000\.00/);
    await openDialog(tab, "Book the difference");
    await field(tab, "Amount").fill("1 000");
    await field(tab, "Note").fill("Seen in two tabs");
  }
  await button(page, "Book").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await button(other, "Book").click();
  await expect(other.getByRole("dialog")).toContainText("has been booked");

  await page.getByRole("link", { name: "Adjustments" }).click();
  await page.getByRole("row", { name: "Seen in two tabs" }).getByRole("link").click();
  await openDialog(page, "Take back");
  await page.getByRole("dialog").getByRole("button", { name: "Take back" }).click();
  await expect(header(page)).toContainText("Taken back");

  await page.goto("/reconciliation/month");
  await page.getByRole("link", { name: "Previous month" }).click();
  await openDialog(page, "Close month");
  const dialog = page.getByRole("dialog");
  // On some days of the month, the sample data leaves nothing to do in the one before.
  for (const tick of await dialog.getByRole("checkbox").all()) await tick.check();
  await dialog.getByRole("button", { name: "Close month" }).click();
  await expect(header(page)).toContainText("The report as it was kept");
  await button(page, "Export").click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Excel" }).click()]);
  expect(await recordsOf(await readFile(await file.path()))).toContainEqual(
    expect.objectContaining({ Section: "Balances", Line: "Provider float, All, Closing balance" }),
  );
  await page.keyboard.press("Escape");

  await openDialog(page, "Reopen month");
  await field(page, "Reason").fill("A statement came late");
  await dialog.getByRole("button", { name: "Reopen month" }).click();
  await expect(header(page)).toContainText("Reopened");
});
