import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "@playwright/test";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The looks of text that axe has measured and passed, one a line. */
let known = "\n";

/** Runs in the page. Its markup, apart from the attributes' values, the icons' strokes and all but the shortest texts. */
export function shapeOf(element: Element) {
  return element.outerHTML
    .replace(/(<svg[^>]*>).*?<\/svg>/g, "$1")
    .replace(/ (?!class=|role=|type=)([\w-]+)="[^"]+"/g, " $1")
    .replace(/>[^<]{4,}/g, ">text");
}

/** What breaks WCAG 2.2 AA inside `within`, as the page is now. A change of theme needs only `contrastAlone`. */
export async function violationsOn(page: Page, within: string, contrastAlone = false) {
  if (await page.evaluate(() => !window.loadAxe)) {
    // Chromium compiles an init script once for all the pages that follow.
    const script = `window.shapeOf = ${shapeOf}; window.loadAxe = () => { ${AXE}\n}`;
    await Promise.all([page.addInitScript(script), page.evaluate(`${script}; 0`)]);
  }
  const { violations, looks } = await page.evaluate(runAxe, { within, contrastAlone, known });
  known += looks;
  return violations;
}

/**
 * Runs in the page. Contrast takes two thirds of axe's time, and most texts are another row or another page's menu. So
 * a text is measured unless one with the same look has passed: the same font, colour and backgrounds.
 */
async function runAxe({ within, contrastAlone, known }) {
  // Whatever follows the window's size has had its turn after a frame, and no colour is half way to another.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  for (const animation of document.getAnimations())
    if (Number.isFinite(animation.effect.getComputedTiming().endTime)) animation.finish();

  // Behind a modal dialog, the page is hidden from screen readers and covered.
  if (within === "html" && document.querySelector("body[data-scroll-locked] [role=dialog]")) within = "[role=dialog]";

  const grounds = new Map([[null, ""]]);
  function groundOf(element) {
    if (!grounds.has(element)) {
      const { backgroundColor, backgroundImage, opacity, position } = getComputedStyle(element);
      // What is out of the flow may lie over anything, so it shares no look with what is not.
      const place = ["absolute", "fixed"].includes(position) ? `${element.classList};` : "";
      const layer = place + `${backgroundColor} ${backgroundImage} ${opacity};`.replace("rgba(0, 0, 0, 0) none 1;", "");
      grounds.set(element, groundOf(element.parentElement) + layer);
    }
    return grounds.get(element);
  }

  // Of the rows that have one shape, two show all that the rest would, even a fault between neighbours.
  const ROW = "tr, li, nav a";
  const counts = new Map();
  const repeats = new Set();
  for (const row of document.querySelectorAll(`:is(${within}) :is(${ROW})`)) {
    if (!row.checkVisibility() || repeats.has(row.parentElement.closest(ROW))) continue;
    const shape = groundOf(row) + row.parentElement.className + window.shapeOf(row);
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
    if (counts.get(shape) > 2) repeats.add(row);
  }

  const hasText = (element) =>
    element.matches("input, select, textarea") ||
    [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());

  const texts = new Map();
  for (const element of document.querySelectorAll(`:is(${within}), :is(${within}) *`)) {
    // What axe could not measure in one theme, such as a text that is covered, it cannot in the other.
    if (contrastAlone && window.unmeasured?.has(element)) continue;
    if (repeats.has(element.closest(ROW))) continue;
    if (!hasText(element) || !element.checkVisibility()) continue;
    const { color, fill, fontSize, fontWeight, textShadow } = getComputedStyle(element);
    const look = [color, fill, fontSize, fontWeight, textShadow, groundOf(element)].join();
    if (!known.includes(`\n${look}\n`)) texts.set(element, look);
  }
  if (contrastAlone && texts.size === 0) return { violations: [], looks: "" };

  // No option narrows one rule alone, and a run of its own would read the whole page again.
  if (!window.axe) window.loadAxe();
  const { axe } = window;
  const rule = axe._audit.rules.find(({ id }) => id === "color-contrast");
  const { matches } = rule;
  const measured = new Set();
  rule.matches = (element, node) =>
    texts.has(element) && axe.commons.dom.isVisibleOnScreen(node) && matches(element, node) && measured.add(element);
  // Most of the remaining time goes on a map of where each element lies, for which axe walks the whole page.
  const parts = [...document.querySelectorAll(within)];
  const isRead = (element) => parts.some((part) => part.contains(element) || element.contains(part));
  const mapped = (element) =>
    repeats.has(element) || element.matches("svg[aria-hidden=true] > path") || !isRead(element)
      ? NodeFilter.FILTER_REJECT
      : NodeFilter.FILTER_ACCEPT;
  document.createTreeWalker = (root, show, filter) =>
    Document.prototype.createTreeWalker.call(document, root, show, filter ?? mapped);
  const { violations, incomplete } = await axe
    .run(
      { include: within, exclude: [...repeats] },
      {
        runOnly: contrastAlone ? [rule.id] : ["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"],
        resultTypes: ["violations", "incomplete"],
        selectors: false,
        elementRef: true,
        // The frames are other sites', and there is no sound or video to load.
        iframes: false,
        preload: false,
      },
    )
    .finally(() => {
      rule.matches = matches;
      delete document.createTreeWalker;
    });

  for (const { id, nodes } of [...violations, ...incomplete])
    if (id === rule.id) for (const { element } of nodes) measured.delete(element);
  window.unmeasured = new Set([...texts.keys()].filter((element) => !measured.has(element)));
  return {
    violations: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    looks: [...new Set([...measured].map((element) => `${texts.get(element)}\n`))].join(""),
  };
}
