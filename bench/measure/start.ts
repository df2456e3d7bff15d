import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { waitFor } from "@/cli/children";
import { readPrivate } from "@/cli/data-dir";
import { root } from "@/cli/install";
import { freePort } from "@/cli/ports";
import type { Figure } from "../figures";
import { benchDir } from "../stack";

/** Seconds from `npm start` until the demo says that it is ready, and its sign-in page has been served. */
async function start(clone: string, env: NodeJS.ProcessEnv): Promise<number> {
  const dataDir = join(clone, "data");
  rmSync(join(dataDir, "demo.json"), { force: true });
  const began = performance.now();
  const child = spawn("npm", ["start"], {
    cwd: clone,
    env: { ...env, PORT: String(await freePort()), PAYDESK_DATA_DIR: dataDir },
    // The pipe closes only once every process that holds it has ended.
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  });
  child.stdout.resume();
  const closed = once(child, "close");
  try {
    const url = await waitFor(async () => {
      if (child.exitCode !== null) throw new Error("npm start failed.");
      return readPrivate<{ url: string }>(dataDir, "demo.json").url;
    }, 1200);
    if (!(await (await fetch(`${url}/`)).text()).includes("Sign in")) throw new Error("The demo has no page.");
    return (performance.now() - began) / 1000;
  } finally {
    if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGINT");
    await closed;
  }
}

/** On a fresh clone of the last commit. */
export async function measureStart(env: NodeJS.ProcessEnv): Promise<Figure[]> {
  const clone = benchDir("clone");
  rmSync(clone, { recursive: true, force: true });
  mkdirSync(clone, { recursive: true });
  execFileSync("git", ["clone", "--quiet", root, clone]);
  try {
    return [
      { name: "npm start: install, build, sample data and a page", value: await start(clone, env), unit: "s" },
      { name: "npm start, the second time", value: await start(clone, env), unit: "s" },
    ];
  } finally {
    rmSync(clone, { recursive: true, force: true });
  }
}
