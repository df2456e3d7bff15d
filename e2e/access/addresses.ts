import { fill } from "./entry-points";
import { namesIn, recordsNamed } from "./records";
import { PAGES } from "./tables/pages";
import type { Case } from "./tables/who";
import type { World } from "./world";

/** The address of each case in the table of pages that is `wanted`. */
export async function pageAddresses(world: World, wanted: (each: Case) => unknown): Promise<string[]> {
  const found = [];
  for (const [path, cases] of Object.entries(PAGES)) {
    for (const { input } of [cases].flat().filter(wanted)) {
      const value = String(input?.(await recordsNamed(world, namesIn(input))) ?? "");
      found.push(path.includes("[") ? fill(path, value) : path + value);
    }
  }
  return found;
}
