#!/usr/bin/env node
// Plain JavaScript, since on a fresh clone it runs before anything is installed.
import { accessSync, constants } from "node:fs";
import { ensureInstalled } from "./install.js";

// As after `sudo -u`. The programs that Paydesk starts would fail there, and not say why.
try {
  accessSync(process.cwd(), constants.X_OK);
} catch {
  console.error("This user cannot enter the current directory. Change to one that it can, such as /, and try again.");
  process.exit(1);
}

ensureInstalled();
await import("./typescript.js");
await import(new URL("main.ts", import.meta.url).href);
