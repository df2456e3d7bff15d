// For lists so long that going through one at once would stall the process.
import { setImmediate } from "node:timers/promises";

/** A list, a part at a time. Between parts, the process answers whatever else is waiting. */
export async function* inParts<Item>(items: readonly Item[], size = 1000): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await setImmediate();
    yield items.slice(start, start + size);
  }
}

export async function eachInParts<Item>(
  items: readonly Item[],
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  for await (const part of inParts(items)) for (const item of part) visit(item, index++);
}

export async function mapInParts<Item, Result>(
  items: readonly Item[],
  change: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  await eachInParts(items, (item, index) => results.push(change(item, index)));
  return results;
}
