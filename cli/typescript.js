// Lets this process import Paydesk's TypeScript sources.
import module from "node:module";
import { join } from "node:path";
import { register } from "tsx/esm/api";
import { resolve } from "./alias.js";
import { root } from "./install.js";

register({ tsconfig: join(root, "tsconfig.json") });

// tsx ignores the `paths` of tsconfig.json for files under node_modules, which is where an installed Paydesk is.
if (import.meta.url.includes("/node_modules/")) {
  // Later versions of Node.js have the first, and deprecate the second.
  if ("registerHooks" in module && typeof module.registerHooks === "function") module.registerHooks({ resolve });
  else module.register("./alias.js", import.meta.url);
}
