import type { Page } from "@playwright/test";
import { expect, sandbox } from "./fixtures";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const field = (page: Page, label: string) => page.getByRole("dialog").getByLabel(label, { exact: true });
export const header = (page: Page) => page.locator("main header");
export const fact = (page: Page, label: string) => page.locator(`dt:text-is("${label}") + dd`);

/** A click that lands before the page's scripts have loaded does nothing, so this tries until it opens. */
export function openDialog(page: Page, name: string) {
  return expect(async () => {
    if (!(await page.getByRole("dialog").isVisible())) await button(page, name).click();
    await expect(page.getByRole("dialog")).toBeVisible({ timeout: 1000 });
  }).toPass({ timeout: 20_000 });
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

export async function reviewRefund(page: Page, amount: string) {
  await openDialog(page, "Refund");
  await field(page, "Amount").fill(amount);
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
  await field(page, "Beneficiary").selectOption({ label: "Sample Dairy, Absa ••••\u00a00140" });
  await field(page, "Amount").fill(amount);
  await field(page, "Reference").fill(reference);
  await button(page, "Review").click();
}
