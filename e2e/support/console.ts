import type { BrowserContext } from "@playwright/test";

/** Chromium's own line about a request that failed, which some tests bring about on purpose. */
export const FAILED_REQUEST = /^Failed to load resource/;

/** Adds to `lines` every script error, and every error or warning in the console. */
export function watchConsole(context: BrowserContext, lines: string[]) {
  context.on("weberror", (error) => lines.push(error.error().message));
  context.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) lines.push(`${message.text()} (${message.location().url})`);
  });
}
