import { expect, test } from "@playwright/test";
import { violationsOn } from "./support/axe";

test("the scan finds a fault beside a text that has passed, and one that only a theme has", async ({ page }) => {
  const rulesBroken = async (contrastAlone = false) =>
    (await violationsOn(page, "main", contrastAlone)).map((found) => found.split(":")[0]);
  const show = (html: string) =>
    page.setContent(`<style>@media (prefers-color-scheme: dark) { p { color: #ccc } }</style><main>${html}</main>`);

  await show("<p>Plain</p>");
  expect(await rulesBroken()).toEqual([]);
  await show('<p>Plain</p><div style="background: #333"><p>On a dark ground</p></div><button></button>');
  expect(await rulesBroken()).toEqual(["button-name", "color-contrast"]);
  await show("<p>Plain</p>");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await rulesBroken(true)).toEqual(["color-contrast"]);
});

test("the scan finds a fault in a late row, between like rows, and in a dialog over a page", async ({ page }) => {
  async function rulesBroken(html: string) {
    await page.setContent(`<html lang="en"><title>Page</title>${html}`);
    return (await violationsOn(page, "html")).map((found) => found.split(":")[0]);
  }
  const rows = (html: string) => `<li>${html}</li>`.repeat(9);
  const tiny = '<button style="display: block; width: 9px; height: 9px; padding: 0" aria-label="Open"></button>';

  expect(await rulesBroken(`<ul>${rows("<button>Open</button>")}<li><button></button></li></ul>`)).toContain(
    "button-name",
  );
  expect(await rulesBroken(`<ul style="list-style: none">${rows(tiny)}</ul>`)).toEqual(["target-size"]);
  const dialog = `<div role="dialog" aria-label="Ask" style="position: fixed; background: #333"><p>Dark</p>${tiny}${tiny}</div>`;
  expect(await rulesBroken(`<body data-scroll-locked><main>Page</main>${dialog}`)).toEqual([
    "color-contrast",
    "target-size",
  ]);
});
