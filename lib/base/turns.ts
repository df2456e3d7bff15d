interface Queue {
  served: Set<string>;
  waiting: (() => void)[];
}

/** Runs work for at most `most` callers at once in this process, and one piece at a time for each of them. */
export function turns(name: string, most: number): <Value>(who: string, work: () => Promise<Value>) => Promise<Value> {
  // One for the process, however often its module is loaded.
  const key = Symbol.for(`paydesk.turns.${name}`);
  const shared = globalThis as Record<symbol, Queue | undefined>;
  shared[key] ??= { served: new Set(), waiting: [] };
  const { served, waiting } = shared[key];

  return async (who, work) => {
    while (served.size >= most || served.has(who)) await new Promise<void>((resolve) => waiting.push(resolve));
    served.add(who);
    try {
      return await work();
    } finally {
      served.delete(who);
      for (const wake of waiting.splice(0)) wake();
    }
  };
}
