import { expect, sandbox, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { createActiveMandate, fillFields, revokeMandate } from "./support/mandates";
import { button, fact, header, openDialog, reviewRefund } from "./support/steps";

const collections = (page) => page.getByRole("region", { name: "Collections" });

test("a card is saved, charged with 3-D Secure, refunded and revoked", async ({ visitor }) => {
  const [page, customer] = [await visitor("Finance"), await visitor()];
  await createActiveMandate(page, customer, "card", "E2E-3DS", { Frequency: "Monthly" }, { card: "3ds" });
  const [mandate, consent] = [page.url(), await fact(page, "Stitch ID").innerText()];
  await expect(collections(page)).toContainText("Pending");
  await collections(page).getByRole("link").first().click();
  const link = await page.getByLabel("Link to pay").inputValue();
  await inspect(page, "collection-3ds");
  await expect(page.getByRole("main")).not.toContainText("does not expire");

  await sandbox().control("consent", { id: consent, action: "pause" });
  await expect(page.getByLabel("Link to pay")).toBeHidden();
  await customer.goto(link);
  await expect(customer.getByRole("heading")).toHaveText("This link is closed");
  await sandbox().control("consent", { id: consent, action: "resume" });
  await customer.getByRole("link", { name: "Approve at your bank" }).click();
  await button(customer, "Approve payment").click();
  await expect(customer.getByRole("heading")).toHaveText("Payment confirmed");
  await expect(header(page)).toContainText("Succeeded");

  await reviewRefund(page, "99", "No: give a credit note");
  await expect(page.getByRole("dialog")).not.toContainText("Clearing");
  await button(page, "Send refund").click();
  await expect(fact(page, "Refunded")).toContainText("99.00");

  await page.goto(mandate);
  await revokeMandate(page);
  await expect(button(page, "Collect")).toBeHidden();
});

test("a Capitec Pay mandate is collected once for its period, and revoked at the bank", async ({ visitor }) => {
  const [page, customer] = [await visitor("Finance"), await visitor()];
  await createActiveMandate(page, customer, "capitec", "E2E-CAP", { Frequency: "Monthly" });
  await expect(collections(page)).toContainText("Succeeded");
  await expect(button(page, "Collect")).toBeHidden();
  await sandbox().control("consent", { id: await fact(page, "Stitch ID").innerText(), action: "revoke" });
  await expect(header(page)).toContainText("Revoked");
  await expect(collections(page).getByRole("row")).toHaveCount(2);
});

test("a declined card is put in words, and collected again by hand", async ({ visitor }) => {
  const [page, customer] = [await visitor("Finance"), await visitor()];
  // An amount of its own, so that it is like none of this customer's other payments.
  const terms = { Frequency: "Monthly", Amount: "437.19" };
  await createActiveMandate(page, customer, "card", "E2E-LOW", terms, { card: "insufficient" });
  await expect(collections(page)).toContainText("Failed");
  await openDialog(page, "Collect");
  await fillFields(page, { Amount: "500" });
  await button(page, "Review").click();
  await expect(page.getByRole("dialog")).toContainText("allows exactly");
  await inspect(page, "collect-dialog");
  await fillFields(page, { Amount: terms.Amount });
  await button(page, "Review").click();
  await button(page, "Confirm collection").click();
  await expect(fact(page, "For")).toContainText("attempt 2");
  await expect(page.getByRole("main")).toContainText("did not have enough money");
});

test("the calendar names holidays, lists a day's collections and holds the retry policy", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/mandates/calendar?month=2035-12");
  await expect(page.getByRole("listitem", { name: "17 December 2035" })).toContainText(
    "Day of Reconciliation (observed)",
  );
  await page.goto("/mandates/calendar?month=soon");
  await expect(page.getByRole("main")).toContainText("Give the month as");

  await page.goto("/mandates/calendar");
  await page
    .getByRole("link", { name: /^Collected/ })
    .first()
    .click();
  await expect(page.getByRole("link", { name: "Whole month" })).toBeVisible();
  await inspect(page, "calendar-day");

  for (const [Retry, words] of [
    ["Up to twice", "up to 2 times, 3 days apart"],
    ["Never", "not retried"],
  ]) {
    await openDialog(page, "Retry policy");
    await fillFields(page, { Retry });
    await button(page, "Save policy").click();
    await expect(header(page)).toContainText(words);
  }
});
