import { dayOf } from "@/lib/base/days";
import { demo, expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { answerMandate, confirmMandate, fillFields, fillMandate } from "./support/mandates";
import { button, chooseCustomer, field, header, openDialog } from "./support/steps";

const main = (page) => page.getByRole("main");
const dayIn = (days) => dayOf(new Date(Date.now() + days * 86_400_000), "Africa/Johannesburg");
const csv = (rows) => ({ name: "file.csv", mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) });
const centsIn = (text) => Number(text.match(/R\s([\d\s]+\.\d\d)/)[1].replace(/\D/g, ""));

async function mailTo(start, subject) {
  const { data } = await (await fetch(`${demo().sandboxUrl}/control/inbox`)).json();
  return data.filter((mail) => mail.to[0].startsWith(start) && subject.test(mail.subject));
}

async function switchOn(page, kinds) {
  await page.goto("/settings/messages");
  const atNight = button(page, "Send test messages at night too");
  if (await atNight.isVisible()) await atNight.click();
  await expect(main(page)).toContainText("Test messages go at any hour");
  for (const [kind, sending] of Object.entries(kinds)) {
    await openDialog(page, `Preview and edit: ${kind}`);
    await field(page, "Sending").selectOption(sending);
    await button(page, "Review").click();
    await button(page, "Save").click();
  }
  await expect(page.getByRole("dialog")).toBeHidden();
}

async function payByBank(customer) {
  await customer.getByRole("link", { name: "Pay by bank" }).click();
  await button(customer, "Approve payment").click();
}

/** The paid page then leads back by itself. */
async function chooseAndPay(customer) {
  await customer.getByRole("link", { name: "Choose how to pay" }).click();
  await payByBank(customer);
  await customer.waitForURL(/\/invoice\/\w+$/);
}

test("a gym's month is paid once, by a link after its debit failed", async ({ visitor }) => {
  const [page, member] = [await visitor("Owner"), await visitor()];
  await switchOn(page, { "Failed debit notice": "on" });
  await page.goto("/customers");
  await openDialog(page, "New customer");
  await fillFields(page, { Name: "Sample Gym Member", Email: "member@example.com" });
  await button(page, "Save customer").click();
  await expect(header(page)).toContainText("Sample Gym Member");
  const memberPage = page.url();

  await fillMandate(page, "card", "E2E-GYM", { Frequency: "Monthly" });
  await chooseCustomer(page, "Sample Gym Member");
  await button(page, "Review").click();
  await answerMandate(member, await confirmMandate(page), { card: "insufficient" });
  const collections = page.getByRole("region", { name: "Collections" });
  await expect(collections).toContainText("Failed");
  await expect(button(page, "Collect")).toBeVisible();
  const mandate = page.url();
  await page.goto("/invoices?view=unpaid-debits");
  await expect(page.getByRole("row", { name: /Sample Gym Member/ })).toContainText("499.00");
  await expect.poll(() => mailTo("member@", /./)).toHaveLength(1);

  // The desk makes a plain link, and thinks of no invoice.
  await page.goto(memberPage);
  await expect(header(page)).toContainText(/Owes R\s499.00/);
  await openDialog(page, "New payment link");
  await fillFields(page, { Amount: "499", Reference: "January" });
  await button(page, "Create link").click();
  await member.goto(await page.getByLabel("Link to pay").inputValue());
  await payByBank(member);
  await expect(header(page)).toContainText("Succeeded");

  await page.goto(mandate);
  await expect(collections).toContainText("Failed");
  await expect(button(page, "Collect")).toBeHidden();
  await collections.getByRole("link").first().click();
  await expect(main(page)).toContainText("Nothing is owed");
  const [notice] = await mailTo("member@", /./);
  await member.goto(notice.text.match(/http\S+\/invoice\/\w+/)[0]);
  await expect(member.getByRole("heading", { level: 1 })).toHaveText("This invoice is paid");
  await page.goto(memberPage);
  await expect(header(page)).toContainText("Owes nothing.");
});

test("300 debtors are imported, sent their invoices and reminded, and the ageing equals the ledger", async ({
  visitor,
}) => {
  const [page, debtor] = [await visitor("Owner"), await visitor()];
  await switchOn(page, { Invoice: "on", Reminder: "manual" });
  const numbers = Array.from({ length: 300 }, (_, n) => 7001 + n);
  const rows = numbers.map(
    (n) => `WS-${n};Sample Shop ${n};shop${n}@example.com;1 000,00;${dayIn(-150)};${dayIn(-1 - (n % 120))}`,
  );
  await page.goto("/invoices");
  await openDialog(page, "Import");
  await field(page, "File").setInputFiles(csv(["Invoice number;Customer;Email;Amount;Invoice date;Due date", ...rows]));
  await button(page, "Preview").click();
  await openDialog(page, "Review and import");
  await button(page, "Import 300 invoices").click();
  await expect(header(page)).toContainText("Imported");

  async function sendAll(action, count) {
    await page.goto("/invoices?q=WS-7");
    await openDialog(page, action);
    await button(page, `Send ${count} messages`).click();
    await button(page, "Done").click();
  }
  await sendAll("Send all", 300);
  await expect.poll(async () => (await mailTo("shop", /^(?!.*Reminder)/i)).length, { timeout: 240_000 }).toBe(300);

  const [mail] = await mailTo("shop7300@", /./);
  expect(mail.attachments).toMatchObject([{ mimeType: "application/pdf" }]);
  const link = mail.text.match(/http\S+\/invoice\/\w+/)[0];
  await debtor.goto(link);
  await button(debtor, "Pay part of it").click();
  await debtor.getByLabel("Amount to pay").fill("400");
  await button(debtor, "Pay this amount").click();
  await chooseAndPay(debtor);
  await expect(debtor.getByRole("heading", { level: 1 })).toHaveText(/You owe R\s600.00/);
  await inspect(debtor, "invoice-part-paid");
  await debtor.getByRole("button", { name: /^Pay R\s600.00/ }).click();
  await chooseAndPay(debtor);
  await expect(debtor.getByRole("heading", { level: 1 })).toHaveText("This invoice is paid");

  await page.goto("/reconciliation/statements");
  await openDialog(page, "Import statement");
  await field(page, "Bank account").fill("Debtors");
  await field(page, "Statement").setInputFiles(
    csv(["Date,Description,Amount", `${dayIn(0)},ACB CREDIT ws7299,1000.00`]),
  );
  await button(page, "Review").click();
  await button(page, "Import").click();
  await expect(page).toHaveURL(/reconciliation\/lines/);

  await sendAll("Remind all", 298);
  await expect.poll(async () => (await mailTo("shop", /Reminder/i)).length, { timeout: 240_000 }).toBe(298);
  expect([...(await mailTo("shop7299@", /Reminder/i)), ...(await mailTo("shop7300@", /Reminder/i))]).toEqual([]);

  await page.goto("/invoices");
  const outstanding = centsIn(await page.getByRole("link", { name: /^Outstanding/ }).innerText());
  expect(outstanding).toBeGreaterThanOrEqual(298_000_00);
  await page.goto("/reports");
  const receivable = page.getByRole("region", { name: "Accounts receivable" }).getByRole("row").last();
  expect(centsIn(await receivable.innerText())).toBe(outstanding);
});
