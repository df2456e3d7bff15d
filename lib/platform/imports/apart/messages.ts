/** A call of an exported function. `file` is its source, from the root of the package. */
export interface Job {
  file: string;
  name: string;
  args: unknown[];
}

/** A result's lists come first, in parts, since unpacking a long one at once would stall the parent. */
export type Answer = { key: string; items: unknown[] } | { rest: object; heapBytes: number };

export const ITEMS_A_MESSAGE = 1000;
