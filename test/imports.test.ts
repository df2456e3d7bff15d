// The linter judges an import by its spelling. These follow it to its file, and on from there.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const LAYERS = ["lib/providers/", "app/", "components/", "lib/", "db/", "sandbox/", "cli/"];
const IMPORT = /^(?:import|export) (type )?(?:[^;"]* from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

const layerOf = (file: string) => LAYERS.find((layer) => file.startsWith(layer));
const sources = new Set(
  LAYERS.flatMap((layer) =>
    readdirSync(join(ROOT, layer), { recursive: true }).map((name) => layer + name.replaceAll(sep, "/")),
  ).filter((file) => /(?<!\.test|\.d)\.(tsx?|js)$/.test(file)),
);

/** A file of the project, or a package's name. */
function resolve(from: string, name: string) {
  const path = name.startsWith(".") ? posix.join(posix.dirname(from), name) : name.replace(/^@\//, "");
  return ["", ".ts", ".tsx", "/index.ts"].map((end) => path + end).find((file) => sources.has(file)) ?? path;
}

const imports = new Map(
  [...sources].map((file) => [
    file,
    [...readFileSync(join(ROOT, file), "utf8").matchAll(IMPORT)].map(([, type, fixed, name = fixed]) => ({
      name,
      typeOnly: Boolean(type),
      target: resolve(file, name),
    })),
  ]),
);

/** Each chain of imports by which running a file of the layer would load something forbidden. */
function chainsFrom(layer: string, forbidden: RegExp) {
  const chains = new Map([...sources].filter((file) => file.startsWith(layer)).map((file) => [file, file]));
  for (const [file, chain] of chains) {
    if (forbidden.test(file)) continue;
    for (const { target, typeOnly } of imports.get(file) ?? []) {
      if (!typeOnly && !chains.has(target)) chains.set(target, `${chain} → ${target}`);
    }
  }
  return [...chains].filter(([file]) => forbidden.test(file)).map(([, chain]) => chain);
}

test("a route reaches the database through lib/", () => {
  expect(chainsFrom("app/", /^db\/client\.ts$/)).toEqual([expect.stringMatching(/ → lib\/\S+ → db\/client\.ts$/)]);
});

test.each([
  ["components/", /^(db\/|drizzle-orm|node:|lib\/(providers\/|secrets\/|settings\.ts))/],
  ["lib/providers/", /^(db\/|drizzle-orm|lib\/settings\.ts)/],
  ["db/", /^lib\//],
])("%s loads nothing that matches %s, however indirectly", (layer, forbidden) => {
  expect(chainsFrom(layer, forbidden)).toEqual([]);
});

test("an import that leaves its layer starts with @/, so that the linter can judge it", () => {
  const leaving = [...imports].flatMap(([file, all]) =>
    all
      .filter(({ name, target }) => name.startsWith(".") && layerOf(target) !== layerOf(file))
      .map(({ name }) => `${file} → ${name}`),
  );
  expect(leaving).toEqual([]);
});
