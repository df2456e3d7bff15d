// Builds the web app if need be, and makes the build work wherever npm installs it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dependencies } from "@/package.json";
import { ensureBuilt } from "./build";
import { root } from "./install.js";
import { Lifetime } from "./lifetime";

const HASH = /-[0-9a-f]{16}$/;

/** The build loads each package that it does not bundle through a link, such as `pino-28069d5257187539`. */
function linkedPackages(): string[] {
  const links = join(root, ".next/node_modules");
  if (!existsSync(links)) return [];
  return readdirSync(links).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(links, name)).map((inScope) => `${name}/${inScope}`) : name,
  );
}

/** npm packs no links, and may put a dependency in any directory above, so the build must ask for it by name. */
function askByName(links: string[]): void {
  const stranger = links.find((link) => !(link.replace(HASH, "") in dependencies));
  if (stranger) throw new Error(`The build loads ${stranger}, which is not one of package.json's dependencies.`);

  const server = join(root, ".next/server");
  for (const name of readdirSync(server, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".js")) continue;
    const before = readFileSync(join(server, name), "utf8");
    const after = links.reduce((code, link) => code.replaceAll(link, link.replace(HASH, "")), before);
    if (after !== before) writeFileSync(join(server, name), after);
  }
}

await ensureBuilt(new Lifetime());
askByName(linkedPackages());
