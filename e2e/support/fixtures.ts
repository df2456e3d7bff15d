import { test as base, expect, type Page } from "@playwright/test";
import { controlOf } from "@/test/control";
import { noteSecrets } from "../secrets/browser";
import { FAILED_REQUEST, watchConsole } from "./console";
import { readDemo } from "./process";

export { expect };

export const demo = () => readDemo(process.env.E2E_DATA_DIR);
export const sandbox = () => controlOf(demo().sandboxUrl);

export const test = base.extend<{ visitor: (role?: string) => Promise<Page> }>({
  /** Opens a browser of its own, signed in under a role or not at all. An error or warning in its console fails the test. */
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
      watchConsole(context, errors);
      if (role) {
        await page.goto("/");
        await signIn(page, role);
      }
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    await sandbox().control("faults");
    await sandbox().control("float", { quantity: "250000" });
    expect(errors.filter((line) => !FAILED_REQUEST.test(line))).toEqual([]);
  },
});

export async function signIn(page: Page, role: string) {
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("button", { name: role }).click();
  await page.getByRole("button", { name: "Sign out", includeHidden: true }).waitFor({ state: "attached" });
}
