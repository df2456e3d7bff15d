import fc from "fast-check";

function setting(name: string): number | undefined {
  const text = process.env[name];
  if (text && !/^\d{1,9}$/.test(text)) throw new Error(`${name} must be a whole number.`);
  return text ? Number(text) : undefined;
}

/** fast-check's options: the same cases at every run, unless FUZZ_SEED or FUZZ_RUNS asks for others. */
export function runs(usual: number) {
  return { seed: setting("FUZZ_SEED") ?? 1, numRuns: setting("FUZZ_RUNS") ?? usual };
}

/**
 * For cases that write to the database, which shrinking would not replay faithfully. It tries them all, and throws
 * with one case of each fault. `attempt` names how a case ended, and those names are returned.
 */
export async function tryAll(cases, usual: number, attempt): Promise<string[]> {
  const options = runs(usual);
  const endings = new Set<string>();
  const faults = new Map<string, string>();
  for (const each of fc.sample(cases, options)) {
    const tried = [];
    try {
      endings.add(await attempt(each, (...what) => tried.push(...what)));
    } catch (error) {
      const cause = String(error.cause ?? error).slice(0, 300);
      const place = error.stack?.match(/\/lib\/(?!.*\.test\.ts).*/)?.[0] ?? "";
      faults.set(
        `${cause} ${place}`,
        fc
          .stringify(tried)
          .replace(/(.)\1{20,}/gu, "$1$1$1…")
          .slice(0, 900),
      );
    }
  }
  if (faults.size > 0) throw new Error(`With seed ${options.seed}:\n${[...faults].flat().join("\n")}`);
  return [...endings];
}
