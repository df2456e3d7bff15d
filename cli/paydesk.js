#!/usr/bin/env node
// Plain JavaScript, since on a fresh clone it runs before anything is installed.
import { join } from "node:path";
import { ensureInstalled, root } from "./install.js";

ensureInstalled();
const { register } = await import("tsx/esm/api");
register({ tsconfig: join(root, "tsconfig.json") });
await import(new URL("main.ts", import.meta.url).href);
