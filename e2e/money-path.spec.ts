import { expect, query, sandbox, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import {
  button,
  createLink,
  createPaidPayment,
  fact,
  field,
  fillPayout,
  header,
  openDialog,
  reviewPayout,
  reviewRefund,
} from "./support/steps";

const ANOTHER = "This is another one, not a repeat";

test("link, pay, part refund, payout, with no reload along the way", async ({ visitor }) => {
  const page = await visitor("Finance");
  await page.goto("/");
  await page.getByRole("link", { name: "Customers" }).click();
  await openDialog(page, "New customer");
  await field(page, "Name").fill("<b>Test</b> & Co");
  await button(page, "Save customer").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>Test</b> & Co");
  await page.evaluate(() => Object.assign(window, { neverReloaded: true }));

  await openDialog(page, "New payment link");
  await field(page, "Amount").fill("1 234,50");
  await field(page, "Reference").fill("E2E-MAIN");
  await page.getByText("Lead back to your website").click();
  await field(page, "Return URL").fill(new URL("/api/health/live?order=7", page.url()).href);
  await button(page, "Create link").click();
  await expect(header(page)).toContainText("R 1 234.50Pending");
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  await button(page, "Copy link").click();
  await expect(button(page, "Copied")).toBeVisible();

  const customer = await visitor();
  await customer.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(customer).toHaveTitle("Pay Karoo Coffee (sample)");
  await customer.getByRole("link", { name: "Pay by bank" }).click();
  await button(customer, "Approve payment").click();
  await expect(customer.getByRole("heading")).toHaveText("Payment confirmed");
  await expect(header(page)).toContainText("Succeeded");
  await expect(fact(page, "Funds")).toHaveText("Arrived");

  await reviewRefund(page, "R234.50");
  await expect(fact(page, "Left afterwards")).toHaveText("R 1 000.00");
  await button(page, "Send refund").dblclick();
  await expect(header(page)).toContainText("Part refunded");
  await expect(fact(page, "Left to refund")).toHaveText("R 1 000.00");

  await page.getByRole("link", { name: "Payouts" }).click();
  await openDialog(page, "New payout");
  await field(page, "Account holder").fill("Test Supplier");
  await field(page, "Bank").selectOption("Nedbank");
  await field(page, "Account number").fill("1001 234 560");
  await field(page, "Amount").fill("R1,000.00");
  await field(page, "Reference").fill("E2E-MAIN");
  await field(page, "Clearing").selectOption("Instant");
  await button(page, "Review").dblclick();
  await button(page, "Send payout").click();
  await expect(header(page)).toContainText("R 1 000.00Succeeded");

  await expect(customer).toHaveURL(/\?order=7&paymentId=pay_\w+$/);
  expect(await page.evaluate(() => window.neverReloaded)).toBe(true);
  expect((await sandbox().movements()).filter((line) => line.reference.endsWith("E2E-MAIN"))).toMatchObject([
    { kind: "payment", quantity: "1234.50", status: "completed" },
    { kind: "refund", quantity: "234.50", status: "completed" },
    { kind: "payout", quantity: "1000.00", status: "completed" },
  ]);
});

test("the second of two colleagues sending the same part refund is stopped until they say that it is another", async ({
  visitor,
}) => {
  const [first, second] = [await visitor("Finance"), await visitor("Admin")];
  await createPaidPayment(first, "100", "E2E-TWO");
  await second.goto(first.url());
  await reviewRefund(first, "20");
  await reviewRefund(second, "20");

  await button(first, "Send refund").click();
  await expect(header(second)).toContainText("Part refunded");
  await button(second, "Send refund").click();
  await expect(second.getByRole("dialog").getByRole("alert")).toContainText("made since your review");
  await expect(second.getByRole("dialog").getByRole("listitem")).toContainText(/Refund of R.20.00.*by .*Finance/);
  await button(second, "Send refund").click();
  await expect(second.getByRole("dialog")).toContainText("Tick this");
  await inspect(second, "like-refund", "[role=dialog]");
  expect(await sandbox().movements({ reference: "Refund E2E-TWO" })).toHaveLength(1);

  await field(second, ANOTHER).check();
  await button(second, "Send refund").click();
  await expect(fact(first, "Refunded")).toHaveText("R 40.00");
});

test("when Paydesk's own answer is lost, pressing again, retyping or reloading sends one payout", async ({
  visitor,
}) => {
  const page = await visitor("Finance");
  await reviewPayout(page, "75", "E2E-LOST");
  let lost = 0;
  await page.route("**/payouts", async (route) => {
    // The form's own look-ups go to this address too.
    if (!route.request().postData()?.includes("E2E-LOST")) return route.continue();
    await route.fetch();
    await route.abort();
    lost++;
  });
  await button(page, "Send payout").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("may or may not have gone through");
  await button(page, "Send payout").click();
  await expect.poll(() => lost).toBe(2);
  await page.unrouteAll({ behavior: "wait" });

  await page.keyboard.press("Escape");
  await fillPayout(page, "75", "E2E-LOST");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("did go through");

  // A new page has a new key, so only the guard knows of the first.
  await reviewPayout(page, "75", "E2E-LOST");
  await expect(page.getByRole("dialog").getByRole("link")).toHaveText("Payout of R 75.00 (E2E-LOST)");
  await button(page, "Send payout").click();
  await expect(field(page, ANOTHER)).toBeFocused();
  await expect.poll(() => sandbox().movements({ reference: "E2E-LOST" })).toMatchObject([{ status: "completed" }]);
});

test("a paused payout shows what it holds up, can be cancelled, and a completed one can be reversed", async ({
  visitor,
}) => {
  const page = await visitor("Finance");
  await sandbox().control("float", { quantity: "1000" });
  await query((sql) => sql`update connections set float_due_at = now() where float_due_at is not null`);
  await page.goto("/payouts");
  await expect(page.getByRole("region", { name: /Float at/ })).toContainText("R 1 000.00");
  await reviewPayout(page, "4 000", "E2E-BIG");
  await expect(page.getByRole("dialog")).toContainText("It will probably be paused");
  await button(page, "Send payout").click();
  await expect(header(page)).toContainText("Paused");
  await reviewPayout(page, "10", "E2E-SMALL");
  await button(page, "Send payout").click();
  await expect(page.getByText("Holds up 1 more")).toBeVisible();
  const small = page.url();

  await page.getByRole("link", { name: "Payout E2E-BIG" }).click();
  await expect(header(page)).toContainText("R 4 000.00");
  await openDialog(page, "Cancel payout");
  await page.getByRole("dialog").getByRole("button", { name: "Cancel payout" }).click();
  await expect(header(page)).toContainText("Cancelled");
  await page.goto(small);
  await expect(header(page)).toContainText("Succeeded");

  const [{ nonce }] = await sandbox().movements({ reference: "E2E-SMALL" });
  await sandbox().control("reverse", { nonce });
  await expect(header(page)).toContainText("Reversed");
  await page.getByRole("link", { name: "Needs attention" }).click();
  const item = page.getByRole("row", { name: "Payout of R 10.00 was reversed" });
  await item.getByRole("button", { name: "Mark as handled" }).click();
  await expect(item).toBeHidden();
});

test("an edited return URL changes nothing, and a cancelled link says so", async ({ visitor }) => {
  const [page, customer] = [await visitor("Support"), await visitor()];
  await customer.goto(await createLink(page, "50", "E2E-EDIT"));
  await customer.getByRole("link", { name: "Pay by bank" }).click();
  const returning = customer.waitForRequest(/\/pay\/return\?/);
  await button(customer, "Close").click();
  const edited = (await returning).url().replace("status=closed", "status=complete");
  await expect(customer.getByRole("heading")).toHaveText("You left before finishing");

  expect(edited).toContain("status=complete");
  await customer.goto(edited);
  await expect(customer.getByRole("heading")).toHaveText("No payment confirmed yet");
  await customer.goto(edited.replace("status=complete", "status=failed"));
  await expect(customer.getByRole("heading")).toHaveText("That did not go through");
  await page.reload();
  await expect(header(page)).toContainText("Pending");

  await openDialog(page, "Cancel link");
  await page.getByRole("dialog").getByRole("button", { name: "Cancel link" }).click();
  await expect(customer.getByRole("heading")).toHaveText("This link was cancelled");
  await customer.goto("/pay/return?id=nothing&status=complete");
  await expect(customer.getByRole("heading")).toHaveText("This link does not work");
});

test("bad input gets a message at its field, and the form keeps its values", async ({ visitor }) => {
  const page = await visitor("Owner");
  await page.goto("/");
  await openDialog(page, "New payment link");
  await field(page, "Reference").fill("A reference that is far too long");
  for (const [typed, message] of [
    ["0", /more than zero/],
    ["-5", /negative/],
    ["1.2345", /two decimals/],
    ["99 999 999", /at most R.10.000.000/],
  ] as const) {
    await field(page, "Amount").fill(typed);
    await button(page, "Create link").click();
    await expect(field(page, "Amount")).toHaveAccessibleDescription(message);
    await expect(field(page, "Amount")).toHaveValue(typed);
    await expect(field(page, "Amount")).toBeFocused();
  }
  await expect(field(page, "Reference")).toHaveAccessibleDescription("Use at most 20 characters. This has 32.");
  await expect(field(page, "Reference")).toHaveValue("A reference that is far too long");
});

test("lists filter by their URL, and a webhook can be read and replayed", async ({ visitor }) => {
  const page = await visitor("Admin");
  await page.goto("/transactions");
  await page.getByRole("link", { name: "Older" }).click();
  await expect(page.getByRole("link", { name: "Newer" })).toBeVisible();
  await page.getByRole("navigation", { name: "Status" }).getByRole("link", { name: "Expired" }).click();
  await expect(page).toHaveURL(/transactions\?status=expired$/);
  await expect(page.getByRole("table")).not.toContainText("Succeeded");

  await button(page, "Columns").click();
  await page.getByRole("checkbox", { name: "Customer" }).uncheck();
  await expect(page.getByRole("columnheader", { name: "Customer" })).toBeHidden();
  await page.keyboard.press("Escape");
  await button(page, "Filter").click();
  await field(page, "At least").fill("1 000 000");
  await button(page, "Apply").click();
  await page.getByRole("link", { name: "Clear the filters" }).click();
  await expect(page).toHaveURL(/transactions$/);
  await page.getByRole("searchbox").fill("inv-1017");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("row")).toHaveCount(2);
  await page.goto("/transactions?from=yesterday");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("Enter a date");

  await page.goto("/webhooks?q=payout.failed");
  await page.getByRole("link", { name: "payout.failed" }).first().click();
  await expect(page.getByRole("region", { name: "Payload" })).toContainText('"accountNumber": "••••');
  await button(page, "Replay").click();
  await expect(page.getByRole("region", { name: "Timeline" })).toContainText("Webhook was replayed");
  await expect(header(page)).toContainText("No change");
});
