import postgres from "postgres";
import { demo, expect, sandbox, signIn, test } from "./support/fixtures";
import { button, createPaidPayment, fact, reviewRefund } from "./support/steps";

test("signing in leads back to the page that was asked for, and signing out ends the session", async ({ visitor }) => {
  const page = await visitor();
  await page.goto("/payouts?status=failed");
  await signIn(page, "Viewer");
  await expect(page).toHaveURL("/payouts?status=failed");
  await expect(button(page, "New payout")).toBeHidden();
  expect((await page.goto("/webhooks")).status()).toBe(403);

  const cookies = await page.context().cookies();
  await button(page, "Sign out").click();
  await expect(button(page, "Sign in")).toBeVisible();
  await expect(page).toHaveURL("/sign-in");
  await page.goto(demo().url.replace("localhost", "127.0.0.1"));
  await expect(page).toHaveURL(`${demo().url}/sign-in?next=%2F`);
  await page.context().addCookies(cookies);
  await page.goto("/");
  await signIn(page, "Owner");
  await expect(page.getByText("Sample Owner")).toBeVisible();
});

test("someone who can sign in but is no member sees nothing", async ({ visitor }) => {
  const page = await visitor("Outsider");
  for (const path of ["/", "/transactions", "/customers", "/payouts", "/webhooks"]) {
    const response = await page.request.get(path, { maxRedirects: 0 });
    expect(response.headers().location).toBe("/no-access");
    expect(await response.text()).not.toMatch(/Karoo|INV-/);
  }
  await page.goto("/");
  await expect(page.getByRole("heading")).toHaveText("You are not a member");
  expect((await page.request.get("/api/live")).status()).toBe(403);
  expect((await (await visitor()).request.get("/api/live")).status()).toBe(401);
});

test("the audit log leads finance to a payment, shows no test money in live mode, and is closed to support", async ({
  visitor,
}) => {
  const page = await visitor("Finance");
  await page.goto("/settings/audit?q=payment.succeeded");
  await page.getByRole("table").getByRole("link").first().click();
  await expect(page).toHaveURL(/transactions\/pay_/);
  await page.goto("/settings/audit");

  await button(page, "Live mode").click();
  try {
    await expect(page.getByText("You are now in")).toContainText("live mode");
    // Those settings are the organization's, in both modes.
    await expect(page.locator("tbody tr")).toHaveText([
      /The logo/,
      /The bank details/,
      /The address/,
      /The VAT registration/,
    ]);
    await page.getByRole("link", { name: "Overview" }).click();
    await expect(page.getByText("The demo takes no live credentials")).toBeVisible();
  } finally {
    await button(page, "Test mode").click();
    await expect(page.getByText("You are now in")).toContainText("test mode");
  }
  expect((await (await visitor("Support")).goto("/settings/audit")).status()).toBe(403);
});

test("a server action called directly is refused to a viewer, and another organization finds nothing", async ({
  visitor,
}) => {
  const finance = await visitor("Finance");
  await createPaidPayment(finance, "100", "E2E-DIRECT");
  await reviewRefund(finance, "10");
  await finance.route("**/transactions/*", (route) =>
    route.request().method() === "POST" ? route.abort() : route.continue(),
  );
  const sending = finance.waitForRequest((request) => request.method() === "POST");
  await button(finance, "Send refund").click();
  const action = await sending;

  async function callAs(page) {
    const headers = {
      "next-action": action.headers()["next-action"],
      "content-type": action.headers()["content-type"],
      origin: demo().url,
    };
    return (await page.request.post(action.url(), { headers, data: action.postData() })).text();
  }
  const outsider = await visitor("Outsider");
  expect(await callAs(await visitor("Viewer"))).toContain('"code":"forbidden"');
  expect(await callAs(outsider)).toContain('"code":"forbidden"');
  expect(await callAs(await visitor())).toContain('"code":"signed_out"');

  const sql = postgres(demo().databaseUrl, { max: 1 });
  try {
    await sql`insert into organizations (id, name, created_at) values ('org_other', 'Other Ltd', now())`;
    await sql`insert into memberships (organization_id, user_id, role, created_at)
              select 'org_other', id, 'owner', now() from users where email = 'outsider@example.com'`;
    expect(await callAs(outsider)).toContain('"code":"not_found"');
    expect((await outsider.goto(action.url())).status()).toBe(404);
    await outsider.goto("/transactions");
    await expect(outsider.getByText("No transactions yet")).toBeVisible();
  } finally {
    await sql`delete from memberships where organization_id = 'org_other'`;
    await sql.end();
  }
  expect(await sandbox().movements({ reference: "Refund E2E-DIRECT" })).toEqual([]);

  // The very same call works for someone who may make it.
  expect(await callAs(finance)).toContain('"ok":true');
  await expect(fact(finance, "Refunded")).toHaveText("R 10.00");
});
