#!/usr/bin/env node
// Plain JavaScript, since on a fresh clone it runs before anything is installed.
import { ensureInstalled } from "./install.js";

ensureInstalled();
await import("./typescript.js");
await import(new URL("main.ts", import.meta.url).href);
