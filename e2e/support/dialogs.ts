import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { shapeOf } from "./axe";
import { inspect } from "./inspect";
import { ROOT } from "./process";

/**
 * Opens each dialog and menu on the page by keyboard, inspects it, and closes it again. `seen` holds the titles of
 * those that are done, and their shapes, on this page or another.
 */
export async function inspectDialogs(page: Page, seen: Set<string>) {
  const triggers = page.locator("button[aria-haspopup=dialog]:visible");
  const labels = await triggers.allInnerTexts();
  for (const [index, label] of labels.entries()) {
    const everywhere = /^(Search|Filter|Columns|Views|Export|Add note)\b|\(sample\)$/.test(label);
    if (labels.indexOf(label) < index || (everywhere && seen.has(label))) continue;
    if (everywhere) seen.add(label);
    const key = `${new URL(page.url()).pathname.replace(/\b[a-z]+_\w+/, "")} ${label}`;

    const [trigger, dialog] = [await triggers.nth(index).elementHandle(), page.locator("[role=dialog]:visible")];
    await trigger.press("Enter");
    await expect(dialog, `${key} opens`).toBeVisible();
    await expect(page.locator("[role=dialog]:focus-within"), `${key} takes the focus`).toHaveCount(1);
    const title = await dialog.evaluate((element) => element.ariaLabel ?? element.querySelector("h2").textContent);
    const shape = await dialog.evaluate(shapeOf);
    if (!seen.has(key + title) && !seen.has(shape)) {
      await inspect(page, `dialog${key.replace(/\W+/g, "-")}`, "[role=dialog]");
      seen.add(shape);
    }
    seen.add(title).add(key + title);

    await page.keyboard.press("Escape");
    await expect(dialog, `${key} closes`).toBeHidden();
    // A trigger that is hidden on a phone loses its menu's focus when the window narrows.
    if (label === "Columns") continue;
    const focused = () => trigger.evaluate((element) => element === document.activeElement);
    await expect.poll(focused, { message: `${key} gives the focus back` }).toBe(true);
  }
}

/** The title of each dialog in the source, as a pattern. One that is given its title from elsewhere is left out. */
export function dialogsInSource(): { file: string; title: RegExp }[] {
  const files = ["app", "components"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, String(name))),
  );
  return files
    .filter((file) => file.endsWith(".tsx"))
    .flatMap((file) => {
      const source = readFileSync(join(ROOT, file), "utf8");
      const titles = source.matchAll(/<(?:Dialog|ConfirmButton)\b.*?\stitle=(?:"([^"]+)"|\{`([^`]+)`\}|\{)/gs);
      return [...titles].flatMap(([, plain, template]) => {
        const parts = (plain ?? template)?.split(/\$\{[^}]+\}/).map((part) => part.replace(/[?.()]/g, "\\$&"));
        return parts ? [{ file, title: new RegExp(`^${parts.join(".+")}$`) }] : [];
      });
    });
}
