import { type BrowserContext, chromium } from "@playwright/test";
import { ensureChromium } from "@/test/chromium";
import type { Stack } from "../stack";

/** Chromium, signed in as the owner. */
export async function inBrowser<Value>(
  stack: Stack,
  work: (context: BrowserContext) => Promise<Value>,
): Promise<Value> {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: ensureChromium(), args });
  try {
    const context = await browser.newContext();
    const [name = "", value = ""] = stack.cookie.split("=");
    await context.addCookies([{ name, value, url: stack.url }]);
    return await work(context);
  } finally {
    await browser.close();
  }
}
