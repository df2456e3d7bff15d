import { demo, expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, createLink, openDialog, reviewPayout, reviewRefund } from "./support/steps";

test("every list has sample data, and it and its detail page are accessible and fit a phone", async ({ visitor }) => {
  test.slow();
  const page = await visitor("Owner");
  await expect(page.locator(".recharts-bar-rectangle").first()).toBeAttached();
  await inspect(page, "overview");

  for (const path of [
    "needs-attention",
    "transactions",
    "refunds",
    "payouts",
    "payouts/beneficiaries",
    "customers",
    "linked-accounts",
    "linked-accounts/links",
    "webhooks",
  ]) {
    const name = path.split("/").at(-1);
    await page.goto(`/${path}`);
    await inspect(page, name);
    await page.getByRole("table").getByRole("link").first().click();
    await expect(page.getByRole("region", { name: "Details" })).toBeVisible();
    await inspect(page, `${name}-detail`);
  }
});

test("dialogs and the customer's pages are accessible and fit a phone", async ({ visitor }) => {
  test.slow();
  const [page, customer] = [await visitor("Owner"), await visitor()];
  await openDialog(page, "New payment link");
  await button(page, "Create link").click();
  await expect(page.getByText("Enter a reference.")).toBeVisible();
  await inspect(page, "link-dialog");

  await customer.goto(await createLink(page, "1250", "E2E-LOOK"));
  await inspect(page, "link");
  await inspect(customer, "checkout");
  await customer.getByRole("link", { name: "Pay by bank" }).click();
  await inspect(customer, "bank");
  await button(customer, "Approve payment").click();
  await expect(customer.getByText("Payment confirmed", { exact: true })).toBeVisible();
  await inspect(customer, "confirmed");

  await reviewRefund(page, "250");
  await inspect(page, "refund-review");
  await reviewPayout(page, "900000", "E2E-LOOK");
  await inspect(page, "payout-review");
  await page.goto("/payouts");
  await openDialog(page, "New payout");
  await inspect(page, "payout-dialog");

  await customer.goto("/sign-in");
  await inspect(customer, "sign-in");
  await button(customer, "Sign in").click();
  await expect(button(customer, "Owner")).toBeVisible();
  await inspect(customer, "roles");
  await customer.goto(`${demo().sandboxUrl}/control`);
  await button(customer, "Set faults").click();
  await expect(customer).toHaveURL(/control$/);
  await inspect(customer, "control");
});
