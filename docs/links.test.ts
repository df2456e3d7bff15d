import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const SOURCE_FOLDERS = [".ci", "app", "bench", "cli", "components", "db", "docs", "e2e", "lib", "sandbox", "test"];

const filesIn = (folder: string, recursive = true) =>
  readdirSync(folder, { recursive, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => posix.join(entry.parentPath, entry.name));

const files = [...filesIn(".", false), ...SOURCE_FOLDERS.flatMap((folder) => filesIn(folder))];
const pages = files.filter((file) => /^(docs\/)?[^/]+\.md$/.test(file));

const prose = (page: string) => readFileSync(page, "utf8").replace(/^ *```.*?^ *```/gms, "");

/** As GitHub makes them from the headings. */
function anchorsOf(page: string) {
  const slugs = (prose(page).match(/(?<=^#+ ).+/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, place) => {
    const earlier = slugs.slice(0, place).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function linksOf(page: string) {
  return (prose(page).match(/(?<=\]\()(?![a-z]+:)[^)\s]+/g) ?? []).map((link) => {
    const [path, anchor] = link.split("#");
    return { from: page, file: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });
}

const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));

test("every link in the manual leads to a file, and to a heading that it has", () => {
  expect(pages.flatMap(linksOf).filter(isBroken)).toEqual([]);
});

test("every page that code or a message names is there", () => {
  const named = files
    .filter((file) => /\.([jt]sx?|ya?ml|sql|graphql|md)$|Dockerfile$/.test(file))
    .flatMap((from) =>
      [...readFileSync(from, "utf8").matchAll(/\b(docs\/[\w-]+\.md)(?:#([\w-]+))?/g)].map(([, file, anchor]) => ({
        from,
        file,
        anchor,
      })),
    );
  expect(named.filter(({ from }) => from.startsWith("cli/"))).not.toEqual([]);
  expect(named.filter(isBroken)).toEqual([]);
});

test("every page can be reached from the README", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached) {
    for (const { file } of linksOf(page)) if (pages.includes(file)) reached.add(file);
  }
  expect(reached).toEqual(new Set(pages));
});
