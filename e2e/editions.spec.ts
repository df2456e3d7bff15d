import { expect, query, sandbox, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { answerMandate, confirmMandate, fillMandate, revokeMandate, weekdayIn } from "./support/mandates";
import { button, createPaidPayment, fact, header, openDialog, reviewPayout, reviewRefund } from "./support/steps";

const NO_TRACKING = "cannot offer tracking on a new DebiCheck mandate";

const tracking = (page) => page.getByRole("checkbox", { name: "Track the account" });
const unfoldTerms = (page) => page.getByText("Adjustments and tracking").click();

async function openConnection(page) {
  await page.goto("/settings/connections");
  await page.getByRole("link", { name: "Stitch sandbox" }).click();
  await expect(header(page)).toContainText("Stitch sandbox");
}

/** Changes the sandbox's edition, and has Paydesk read it. */
async function useEdition(page, edition) {
  await sandbox().control("edition", { edition });
  await openConnection(page);
  const lacking = page.getByRole("region", { name: "Features" }).getByText("Tracking on a new DebiCheck mandate");
  await expect(async () => {
    await button(page, "Test again").click();
    await expect(lacking).toHaveCount(edition === "guides" ? 0 : 1, { timeout: 10_000 });
  }).toPass();
}

test.afterEach(async ({ visitor }) => useEdition(await visitor("Admin"), "reference"));

// The other specs do all this on the reference edition.
test("on the guides' edition, money is taken, refunded, paid out, collected and settled", async ({ visitor }) => {
  const page = await visitor("Admin");
  const reference = "ED-guides";
  await useEdition(page, "guides");

  await createPaidPayment(page, "300", reference);
  const payment = page.url();
  await reviewRefund(page, "100");
  await button(page, "Send refund").click();
  await expect(fact(page, "Refunded")).toHaveText("R 100.00");

  await reviewPayout(page, "51.00", reference);
  await button(page, "Send payout").click();
  await expect(header(page)).toContainText("Succeeded");

  await fillMandate(page, "debicheck", reference, { Frequency: "Weekly", "Collection day": weekdayIn(6) });
  await unfoldTerms(page);
  await tracking(page).check();
  await button(page, "Review").click();
  await answerMandate(await visitor(), await confirmMandate(page));
  await expect(page.getByRole("row", { name: "Queued" }).first()).toBeVisible();
  const mandate = page.url();

  await page.goto("/mandates/runs");
  await openDialog(page, "Build run");
  await button(page, "Build and review").click();
  await expect(header(page)).toContainText("Draft");
  await openDialog(page, "Send by SFTP");
  await button(page, "Send run").click();
  const collection = page.getByRole("row", { name: reference });
  await expect(collection).toContainText("Submitted");
  await sandbox().control("debits", { action: "collect" });
  await button(page, "Fetch files").click();
  await expect(collection).toContainText("Succeeded");
  // A collection file names a debit by its payment's id.
  const debit = (await collection.locator('a[href^="/transactions/"]').first().getAttribute("href")).split("/").at(-1);
  await page.goto(mandate);
  await revokeMandate(page);

  const [settlement] = (await sandbox().control("settle")).data;
  await page.goto(payment);
  const settled = fact(page, "Settlement").getByRole("link");
  // The next pass over Stitch's lists is minutes away, and one that is under way may have missed the settlement.
  await expect(async () => {
    await query((sql) => sql`update imports set due_at = now() where stage is null`);
    await expect(settled).toBeVisible({ timeout: 10_000 });
  }).toPass();
  await settled.click();
  await expect(page.getByRole("main")).toContainText(settlement.reference);

  const moved = (await sandbox().movements()).filter(
    (line) => line.reference.endsWith(reference) || line.reference === debit,
  );
  expect(moved.map(({ kind, quantity }) => `${kind} ${quantity}`).sort()).toEqual([
    "payment 300.00",
    "payment 499.00",
    "payout 51.00",
    "refund 100.00",
  ]);
});

test("when the edition changes under a running Paydesk, a mandate is still made, and the form follows", async ({
  visitor,
}) => {
  const page = await visitor("Admin");
  await useEdition(page, "guides");
  await fillMandate(page, "debicheck", "ED-SWITCH");
  await unfoldTerms(page);
  await expect(tracking(page)).toBeVisible();
  await button(page, "Review").click();

  await sandbox().control("edition", { edition: "reference" });
  await answerMandate(await visitor(), await confirmMandate(page));
  await expect(header(page)).toContainText("Active");
  await revokeMandate(page);

  await fillMandate(page, "debicheck", "ED-AFTER");
  await unfoldTerms(page);
  await expect(page.getByRole("dialog")).toContainText(NO_TRACKING);
  await expect(tracking(page)).toBeHidden();
  await inspect(page, "mandate-not-offered", '[role="dialog"]');

  await openConnection(page);
  await expect(page.getByRole("region", { name: "Timeline" })).toContainText(/Withdrawn: .*tracking/);
  await page.getByText("Not offered for that reason").scrollIntoViewIfNeeded();
  await inspect(page, "connection-edition");
});
