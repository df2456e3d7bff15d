import "@/lib/operations/features";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { allOperations } from "@/lib/api/rest/registry";
import { READS } from "@/lib/operations/reads";
import { allLists } from "@/lib/platform/resources/registry";
import { ROOT } from "../support/process";

// What can be called, by the word of the production build and of the registries behind its catch-all routes.

const manifest = (name: string) => JSON.parse(readFileSync(join(ROOT, ".next", name), "utf8"));

function pathsOf(kind: "page" | "route"): string[] {
  return Object.entries<string>(manifest("app-path-routes-manifest.json"))
    .filter(([file, path]) => file.endsWith(`/${kind}`) && !["/_not-found", "/_global-error"].includes(path))
    .map(([, path]) => path);
}

export const builtPages = () => pathsOf("page");

/** `GET /api/live`. No manifest has a handler's methods, so the server is asked for them. */
export async function builtRoutes(url: string): Promise<string[]> {
  const routes = [];
  for (const path of pathsOf("route")) {
    const { headers } = await fetch(url + fill(path, "x"), { method: "OPTIONS", redirect: "manual" });
    // Next.js answers OPTIONS and HEAD by itself. A handler that answers OPTIONS otherwise has to be listed for it.
    const methods = headers
      .get("allow")
      ?.split(/, */)
      .filter((method) => !["HEAD", "OPTIONS"].includes(method));
    routes.push(...(methods?.length ? methods : ["OPTIONS"]).map((method) => `${method} ${path}`));
  }
  return routes;
}

interface BuiltAction {
  exportedName: string;
  filename: string;
  workers: object;
}

/** Each server action by its exported name, with its id and the path of a page that has it. */
export function builtActions(): Record<string, { id: string; page: string }> {
  const { node, edge } = manifest("server/server-reference-manifest.json");
  const paths = manifest("app-path-routes-manifest.json");
  const actions: ReturnType<typeof builtActions> = {};
  for (const [id, { exportedName, filename, workers }] of Object.entries<BuiltAction>({ ...node, ...edge })) {
    if (actions[exportedName])
      throw new Error(`Two actions are called ${exportedName}. Rename the one in ${filename}.`);
    const pages = Object.keys(workers).map((worker) => paths[worker.replace(/^app/, "")]);
    // An answer renders its page again. A record's page for no record is the cheapest, and a list's the dearest.
    const page = pages.find((path) => path.endsWith("[id]")) ?? pages[0];
    actions[exportedName] = { id, page };
  }
  return actions;
}

export const builtOperations = () => Object.fromEntries(allOperations().map((each) => [each.name, each]));

export const builtReads = () => Object.keys(READS);

export const builtExports = () => allLists().map(({ path }) => path.replace(":id", "[id]"));

/** A path with `value` for its dynamic segment. */
/** Where a path has several dynamic segments, spaces part their values. */
export function fill(path: string, value: string): string {
  const values = path.split(/\[+/).length > 2 ? value.split(" ") : [];
  return path.replace(/\[+[^\]]+\]+/g, () => values.shift() ?? value);
}

/** What to add to a table, or take from it, so that it lists what was built. */
export function differences(file: string, table: object, built: string[]): string[] {
  const where = `e2e/access/tables/${file}`;
  return [
    ...built
      .filter((name) => !(name in table))
      .map((name) => `Add "${name}" to ${where}, with the lowest role that may call it and a valid input.`),
    ...Object.keys(table)
      .filter((name) => !built.includes(name))
      .map((name) => `Remove "${name}" from ${where}: the build has no such thing.`),
  ];
}
