import { text } from "node:stream/consumers";
import { expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, field, openDialog } from "./support/steps";

test("pasted rows with unknown headings are mapped by hand, and noticed as already paid", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/payouts/batches");
  await expect(page.getByRole("row", { name: "sample-suppliers.csv" })).toContainText("Finished");
  await openDialog(page, "New batch");
  const blank = page.waitForEvent("download");
  await page.getByRole("link", { name: "as CSV" }).click();
  expect(await text(await (await blank).createReadStream())).toBe("Name,Bank,Account number,Amount,Reference\r\n");
  await field(page, "Or paste rows").fill(
    "Who\tBank\tNr\tAmount\tReference\nSample Florist\tAbsa\t4001230210\t640\tSUP-101\n",
  );
  await button(page, "Preview").click();
  await expect(page.getByText("Nothing can be sent from this file")).toBeVisible();
  await openDialog(page, "Choose columns");
  await field(page, "Name").selectOption("0");
  await field(page, "Account number").selectOption({ label: "Nr (••••0210)" });
  await inspect(page, "batch-columns");
  await button(page, "Read again").click();
  await expect(page.getByText("This batch leaves out 1 row")).toBeVisible();
  await openDialog(page, "Review and send");
  await page.getByRole("checkbox", { name: "Pay again" }).check();
  await expect(page.getByText("This may pay people twice")).toBeVisible();
  await expect(button(page, "Send 1 payout")).toBeVisible();
  await inspect(page, "batch-repeated");
});
