import { gzipSync } from "node:zlib";
import type { BrowserContext } from "@playwright/test";
import type { Figure } from "../figures";
import type { Stack } from "../stack";
import { inBrowser } from "./browser";
import { newLink } from "./refunds";

/** Every script file that the browser fetches until two seconds after the page has loaded, gzipped, in kilobytes. */
async function weigh(context: BrowserContext, url: string): Promise<number> {
  const page = await context.newPage();
  const bodies = new Map<string, Promise<Buffer>>();
  page.on("response", (response) => {
    if (response.request().resourceType() === "script") bodies.set(response.url(), response.body());
  });
  if (!(await page.goto(url))?.ok() || page.url() !== url) throw new Error(`${url} did not open.`);
  await page.waitForTimeout(2000);
  const sizes = (await Promise.all(bodies.values())).map((body) => gzipSync(body).length);
  await page.close();
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

export async function measureScripts(stack: Stack): Promise<Figure[]> {
  const lists = ["transactions", "refunds", "payouts", "customers", "mandates", "subscriptions", "linked-accounts"];
  const pages: [name: string, url: string, limit?: number][] = [
    ["the bare page", `${stack.bareUrl}/`],
    ...lists.map((list): [string, string, number] => [`/${list}`, `${stack.url}/${list}`, 220]),
    ["a customer's payment page", (await newLink(stack)).url, 150],
  ];
  return inBrowser(stack, async (context) => {
    const figures: Figure[] = [];
    for (const [name, url, atMost] of pages) {
      const value = await weigh(context, url);
      figures.push({ name: `JavaScript of ${name}`, value, unit: "KB", target: atMost ? { atMost } : undefined });
    }
    return figures;
  });
}
