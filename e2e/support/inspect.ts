import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect } from "./fixtures";

const SCREENS = [
  { name: "desktop", size: { width: 1280, height: 800 }, colorScheme: "light" },
  { name: "phone", size: { width: 360, height: 740 }, colorScheme: "dark" },
] as const;

/** Each width in the other theme. */
export const OTHER_SCREENS = [
  { ...SCREENS[0], colorScheme: "dark" },
  { ...SCREENS[1], colorScheme: "light" },
] as const;

/** Checks what is on screen, wide and light, then narrow and dark. Set SCREENSHOTS to a folder to keep pictures. */
export async function inspect(page: Page, name: string, within = "html", screens = SCREENS) {
  for (const screen of screens) {
    await page.setViewportSize(screen.size);
    await page.emulateMedia({ colorScheme: screen.colorScheme });
    await expect(page).toHaveTitle(/./);
    const { violations } = await new AxeBuilder({ page })
      // The default opens a tab for each run, in order to look into other sites' frames. Those are not ours.
      .setLegacyMode()
      .options({ resultTypes: ["violations"] })
      .include(within)
      .withTags(["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"])
      .analyze();
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    expect.soft(found, `${name} on a ${screen.name}`).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), `${name}'s width`)
      .toBeLessThanOrEqual(screen.size.width);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${screen.name}-${name}.png`) });
  }
  await page.setViewportSize(SCREENS[0].size);
  await page.emulateMedia({ colorScheme: "light" });
}
