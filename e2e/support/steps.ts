import type { Page } from "@playwright/test";
import { expect, sandbox } from "./fixtures";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const field = (page: Page, label: string) => page.getByRole("dialog").getByLabel(label, { exact: true });
export const header = (page: Page) => page.locator("main header");
export const fact = (page: Page, label: string) => page.locator(`dt:text-is("${label}") + dd`);

/** A dialog that is still closing hides the page's buttons, so this waits for it to go. */
export async function openDialog(page: Page, name: string) {
  await button(page, name).and(page.locator("[aria-haspopup=dialog]")).click();
  await expect(page.getByRole("dialog")).toBeVisible();
}

/** Chooses a record in a picker, by a part of its label. */
export async function pick(page: Page, label: string, name: string) {
  await field(page, label).fill(name);
  await page.getByRole("listbox").and(page.locator("[aria-busy=false]")).getByRole("option", { name }).first().click();
  await expect(page.getByRole("listbox")).toBeHidden();
}

/** By name, since other tests add customers. The usual one has an email address, and no test changes them. */
export const chooseCustomer = (page: Page, name = "Aloe Bakery") => pick(page, "Customer", name);

/** Has the open dialog's link take only a card, in the way that `payBy` names. */
export async function chooseCard(page: Page, payBy: string) {
  await field(page, "Pay by bank").uncheck();
  await field(page, "Card").check();
  await field(page, "The card is").selectOption(payBy);
}

/** Leaves the page on the new payment, and returns the customer's link. */
export async function createLink(page: Page, amount: string, reference: string) {
  await page.goto("/transactions");
  await openDialog(page, "New payment link");
  await field(page, "Amount").fill(amount);
  await field(page, "Reference").fill(reference);
  await button(page, "Create link").click();
  await expect(header(page)).toContainText("Pending");
  return page.getByLabel("Link to pay").inputValue();
}

export async function createPaidPayment(page: Page, amount: string, reference: string) {
  await sandbox().control("pay", { url: await createLink(page, amount, reference) });
  await expect(fact(page, "Funds")).toHaveText("Arrived");
}

export async function reviewRefund(page: Page, amount: string, stillOwed?: string) {
  await openDialog(page, "Refund");
  await field(page, "Amount").fill(amount);
  if (stillOwed) await field(page, "Does the customer still owe it?").selectOption({ label: stillOwed });
  await button(page, "Review").click();
  await expect(button(page, "Send refund")).toBeVisible();
}

export async function reviewPayout(page: Page, amount: string, reference: string) {
  await page.goto("/payouts");
  await fillPayout(page, amount, reference);
  await expect(button(page, "Send payout")).toBeVisible();
}

export async function fillPayout(page: Page, amount: string, reference: string) {
  await openDialog(page, "New payout");
  await pick(page, "Beneficiary", "Sample Dairy");
  await field(page, "Amount").fill(amount);
  await field(page, "Reference").fill(reference);
  await button(page, "Review").click();
}
