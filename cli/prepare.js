// npm runs this before it packs Paydesk, which it also does to install from a git URL. The package ships the build.
import { realpathSync } from "node:fs";
import { ensureInstalled, root } from "./install.js";

const {
  npm_command: command = "",
  npm_config_local_prefix: project = root,
  _PACOTE_NO_PREPARE_: cloning,
} = process.env;

// It also runs it after installing a checkout's own dependencies, when nobody has asked for a build.
const ownInstall = !["pack", "publish"].includes(command) && (cloning || realpathSync(project) === realpathSync(root));

if (!ownInstall) {
  ensureInstalled();
  await import("./typescript.js");
  await import(new URL("portable-build.ts", import.meta.url).href);
}
