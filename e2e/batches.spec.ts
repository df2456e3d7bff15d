import { readFile } from "node:fs/promises";
import { expect, sandbox, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, fact, field, header, openDialog } from "./support/steps";

const FILE = `Payee;Bank;Acc No;Amount (R);Their Ref
Test Bakery;Absa;4007770010;3 000,00;BULK-1
Test Butcher;Nowhere Bank;4007770020;100,00;BULK-2
Test Grocer;Nedbank;1007770030;2 500,50;BULK-3
Test Printer;FNB;6.2E+10;100,00;BULK-4
Test Plumber;Absa;4007770050;lots;BULK-5
Test Painter;Absa;4007770060;400,00;BULK-6
`;

test("a file with three bad rows is paid after a second person approves it", async ({ visitor }) => {
  test.slow();
  const [page, approver] = [await visitor("Finance"), await visitor("Admin")];
  await page.goto("/payouts/batches");
  await expect(page.getByRole("row", { name: "sample-suppliers.csv" })).toContainText("Finished");
  await inspect(page, "batches");
  await openDialog(page, "New batch");
  await field(page, "File").setInputFiles({ name: "june.csv", mimeType: "text/csv", buffer: Buffer.from(FILE) });
  await inspect(page, "batch-upload");
  await button(page, "Preview").click();
  await expect(page.getByText("3 rows cannot be sent")).toBeVisible();
  await inspect(page, "batch-preview");
  await page.getByRole("link", { name: "Errors (3)" }).click();
  await expect(page.getByText("Test Bakery")).toBeHidden();

  await openDialog(page, "Review and send");
  await button(page, "Ask for approval").click();
  await expect(page.getByText("Tick this to send the other rows")).toBeVisible();
  await inspect(page, "batch-confirm");
  await page.getByLabel("Leave out the 3 rows with errors").check();
  await button(page, "Ask for approval").click();
  await expect(header(page)).toContainText("Awaiting approval");
  await page.getByRole("link", { name: "All (6)" }).click();
  expect(await sandbox().movements({ reference: "BULK-1" })).toEqual([]);

  await approver.goto(page.url());
  await openDialog(approver, "Approve");
  await approver
    .getByRole("dialog")
    .getByRole("button", { name: /^Approve/ })
    .click();
  await expect(header(page)).toContainText("Finished", { timeout: 60_000 });
  await expect(fact(page, "Succeeded")).toContainText("2 rows");
  expect(await sandbox().movements({ reference: "BULK-3" })).toMatchObject([{ quantity: "2500.50" }]);
  await inspect(page, "batch-finished");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download results" }).click(),
  ]);
  expect(await readFile(await download.path(), "utf8")).toContain("400.00,BULK-6,Failed");
  await openDialog(page, "Retry failures");
  await button(page, "Preview retry").click();
  await expect(fact(page, "Name")).toHaveText("Retry of june.csv");
  await expect(fact(page, "Payouts")).toHaveText("1");
});

test("pasted rows with unknown headings are mapped by hand, and noticed as already paid", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/payouts/batches");
  await openDialog(page, "New batch");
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
  await expect(page.getByText("This may pay people twice")).toBeVisible();
  await inspect(page, "batch-repeated");
});
