import { test as base, expect, type Page } from "@playwright/test";
import { controlOf } from "@/test/control";
import { noteSecrets } from "../secrets/browser";
import { readDemo } from "./process";

export { expect };

export const demo = () => readDemo(process.env.E2E_DATA_DIR);
export const sandbox = () => controlOf(demo().sandboxUrl);

export const test = base.extend<{ visitor: (role?: string) => Promise<Page> }>({
  /** Opens a browser of its own, signed in under a role or not at all. A script error or a breach of policy fails the test. */
  visitor: async ({ browser }, use) => {
    const contexts = [];
    const errors = [];
    await use(async (role) => {
      const context = await browser.newContext({
        baseURL: demo().url,
        permissions: ["clipboard-read", "clipboard-write"],
      });
      contexts.push(context);
      await noteSecrets(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      context.on("console", (message) => {
        if (/Content.Security.Policy/i.test(message.text())) errors.push(message.text());
      });
      if (role) {
        await page.goto("/");
        await signIn(page, role);
      }
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    await sandbox().control("faults");
    await sandbox().control("float", { quantity: "250000" });
    expect(errors).toEqual([]);
  },
});

export async function signIn(page: Page, role: string) {
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("button", { name: role }).click();
  await page.getByRole("button", { name: "Sign out", includeHidden: true }).waitFor({ state: "attached" });
}
