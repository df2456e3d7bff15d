// The linter judges an import by its spelling. These follow it to its file, and on from there.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const AREAS = readdirSync(join(ROOT, "lib")).map((area) => `lib/${area}/`);
const LAYERS = [...AREAS, "app/", "components/", "db/", "sandbox/", "cli/"];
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

/** Each chain of imports by which running a file whose path has this start would load something forbidden. */
function chainsFrom(start: string, forbidden: RegExp) {
  const chains = new Map([...sources].filter((file) => file.startsWith(start)).map((file) => [file, file]));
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
  ["components/", /^(db\/|drizzle-orm|node:|lib\/(providers\/|base\/crypto\/|base\/settings\.ts))/],
  ["lib/providers/", /^(db\/|drizzle-orm|lib\/base\/settings\.ts)/],
  // Its CHECK constraints are made from the lists beside the types.
  ["db/", /^lib\/(?!base\/(types\/|codes\.ts))/],
  // A customer's page has a small budget for scripts.
  ...["layout", "error", "not-found", "pay/", "link/", "consent/", "subscribe/", "account/", "invoice/"].map((path) => [
    `app/${path}`,
    /^@tanstack\//,
  ]),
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

const text = (file: string) => readFileSync(join(ROOT, file), "utf8");

test("the linter has an order for every area", () => {
  const ordered = JSON.parse(text("biome.json")).overrides.map(({ includes }) => includes[0]);
  expect(ordered).toEqual(expect.arrayContaining(AREAS.map((area) => `${area}**`)));
});

test("the feature folders of an area form no cycle at run time", () => {
  const featureOf = (file: string) => /^lib\/(?!providers)\w+\/(rails\/)?[\w-]+\//.exec(file)?.[0];
  const edges = [...imports].flatMap(([file, all]) =>
    all.flatMap(({ target, typeOnly }) => {
      const [from, to] = [featureOf(file), featureOf(target)];
      return from && to && from !== to && !typeOnly ? { from, to, label: `${file} → ${target}` } : [];
    }),
  );
  // What is left after peeling off the folders that nothing imports, and those that import nothing, is in a cycle.
  let left = edges;
  for (let before = 0; before !== left.length; ) {
    before = left.length;
    const [importers, imported] = [new Set(left.map(({ from }) => from)), new Set(left.map(({ to }) => to))];
    left = left.filter(({ from, to }) => imported.has(from) && importers.has(to));
  }
  expect(edges.length).toBeGreaterThan(1000);
  expect(left.map(({ label }) => label)).toEqual([]);
});

test("the engine names no provider", () => {
  const naming = [...sources].filter((file) => file.startsWith("lib/engine/") && /stitch|softy/i.test(text(file)));
  expect(naming).toEqual([]);
});

const REGISTRY = /^lib\/base\/registry\.ts$/;

test("a page, route, action or command that can read the registry fills it first", () => {
  const entries = [...sources].filter((file) =>
    /^app\/.*\b(page|layout|route|actions)\.tsx?$|^cli\/commands\//.test(file),
  );
  const reading = entries.filter((file) => chainsFrom(file, REGISTRY).length > 0);
  expect(reading.length).toBeGreaterThan(100);
  expect(reading.filter((file) => chainsFrom(file, /^lib\/operations\/features\.ts$/).length === 0)).toEqual([]);
});

test("nothing that runs in the browser reads the registry, which is empty there", () => {
  const inBrowser = [...sources].filter((file) => text(file).startsWith('"use client"'));
  expect(inBrowser.flatMap((file) => chainsFrom(file, REGISTRY))).toEqual([]);
});
