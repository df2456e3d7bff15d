import { expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, fact, field, header, openDialog } from "./support/steps";

const fileOf = (...rows) => ({
  name: "march.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(`Date,Description,Amount\n${rows.join("\n")}\n`),
});
const openFirst = (page) => page.locator("tbody tr").first().getByRole("link").click();

test("a statement is corrected, imported and undone", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/reconciliation/statements");
  await openDialog(page, "Import statement");
  await field(page, "Bank account").fill("Savings");
  await field(page, "Statement").setInputFiles(fileOf("2026-03-04,Interest,lots"));
  await button(page, "Review").click();
  await expect(page.getByRole("list", { name: "Errors" })).toContainText("Row 2, Amount");
  await inspect(page, "statement-errors");

  const short = ":20:1\n:25:1\n:60F:C260304ZAR10,\n:61:260304C5,NINT\n:62F:C260304ZAR20,\n";
  await field(page, "Statement").setInputFiles({ ...fileOf(), name: "march.sta", buffer: Buffer.from(short) });
  await button(page, "Review").click();
  await page.getByRole("checkbox", { name: "The gap is real" }).check();
  await inspect(page, "statement-gap");
  await button(page, "Review").click();
  await expect(fact(page, "Read as")).toHaveText("MT940");
  await button(page, "Back").click();

  await field(page, "Statement").setInputFiles(fileOf("03/04/2026,Interest on 62005550180,12.34"));
  await button(page, "Review").click();
  await field(page, "Order of dates").selectOption("dmy");
  await button(page, "Review").click();
  await expect(fact(page, "New lines")).toHaveText("1");
  await inspect(page, "statement-preview");
  await button(page, "Back").click();
  await button(page, "Choose columns").click();
  await expect(field(page, "Date")).toBeFocused();
  await expect(field(page, "Amount")).toHaveValue("2");
  await button(page, "Review").click();
  await button(page, "Import").click();
  await expect(page).toHaveURL(/reconciliation\/lines/);

  await page.goto("/reconciliation/lines?q=Interest");
  await openFirst(page);
  await expect(header(page)).toContainText("Interest on ••••0180");

  await page.goBack();
  const tally = page.locator("[data-tally]");
  await expect(tally).toHaveText("1 result R 12.34 in");
  await page.getByRole("checkbox", { name: /^Choose Interest/ }).check();
  await openDialog(page, "Explain");
  await field(page, "What it is").selectOption("income");
  await page.getByRole("checkbox", { name: "Make a rule" }).check();
  await expect(field(page, "Words to look for")).toHaveValue("interest on");
  await button(page, "Review").click();
  await expect(fact(page, "Booked to")).toHaveText("Other income");
  await inspect(page, "explain-lines");
  await button(page, "Save").click();
  await expect(page.locator("tbody tr")).toContainText("Explained");
  await page.getByRole("link", { name: "Rules", exact: true }).click();
  await page.getByRole("row", { name: "interest on" }).getByRole("button", { name: "Remove" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("row", { name: "interest on" })).toBeHidden();

  await page.goto("/reconciliation/statements?q=Savings");
  await openDialog(page, "Undo");
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("Nothing matches")).toBeVisible();
});

test("a line that lost its reference is matched by hand with a difference, and unmatched", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/reconciliation/lines?q=EFT+CREDIT");
  await openFirst(page);
  await expect(page.getByRole("region", { name: "Could be" })).toContainText("STL-");
  await inspect(page, "bank-line");
  await openDialog(page, "Match");
  await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(1);
  await page.getByText("Together with other lines").click();
  await page.getByRole("searchbox", { name: "Search" }).fill("monthly account");
  await expect(page.getByRole("group", { name: "It is" }).getByRole("checkbox")).toHaveCount(1);
  await page.getByRole("checkbox", { name: "MONTHLY ACCOUNT FEE" }).first().check();
  await expect(fact(page, "Difference")).toHaveText("−R 115.00");
  await button(page, "Match line").click();
  await expect(field(page, "Book the difference to")).toBeFocused();
  await field(page, "Book the difference to").selectOption("fees");
  await button(page, "Match line").click();
  const matched = page.getByRole("region", { name: "Matched to" });
  await expect(matched).toContainText("Booked to Fees");
  await matched.getByRole("link", { name: "Settlement" }).click();
  await page.getByRole("link", { name: "Open its line" }).click();
  await button(page, "Unmatch").click();
  await expect(header(page)).toContainText("Unmatched");
});

test("unsettled payments, direct deposits and a comparison can be followed", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/reconciliation/unsettled");
  await page.getByRole("link", { name: "Under 2 days" }).click();
  await expect(page).toHaveURL(/age=new/);

  await page.goto("/reconciliation/deposits");
  await openFirst(page);
  await expect(fact(page, "Reference")).toContainText("WHOLESALE");
  await page.getByRole("link", { name: "Open the settlement" }).click();
  await expect(fact(page, "Difference")).toHaveText("None");
  await inspect(page, "settlement-with-deposit");

  await page.goto("/reconciliation/comparisons");
  await expect(page.locator("tbody tr").last()).toContainText("No differences");
  await button(page, "Compare now").click();
  await expect(page.locator("tbody tr")).toHaveCount(2);
  await openFirst(page);
  await expect(page.getByRole("region", { name: "Lists" })).toContainText("Compared");
});
