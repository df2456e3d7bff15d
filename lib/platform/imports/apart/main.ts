// The program of a reader process. Whatever a reader throws ends it, and its parent reports that.
import { type Answer, ITEMS_A_MESSAGE, type Job } from "./messages";

const ROOT = new URL("../../../../", import.meta.url);

function answer(message: Answer): void {
  process.send?.(message);
}

process.on("message", async ({ file, name, args }: Job) => {
  const result: Record<string, unknown> = await (await import(new URL(file, ROOT).href))[name](...args);
  for (const [key, list] of Object.entries(result)) {
    if (!Array.isArray(list) || list.length === 0) continue;
    delete result[key];
    for (let start = 0; start < list.length; start += ITEMS_A_MESSAGE)
      answer({ key, items: list.slice(start, start + ITEMS_A_MESSAGE) });
  }
  answer({ rest: result, heapBytes: process.memoryUsage().heapTotal });
});
