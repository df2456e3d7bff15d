import { closeDatabase } from "@/db/client";
import { migrate } from "@/db/migrate";
import { SECOND } from "@/lib/base/clock";
import { NEXT, type Program, spawnNode, startProgram, stopProcess, supervise, waitFor } from "./children";
import type { Lifetime } from "./lifetime";
import { Stop, say } from "./output";
import { LOOPBACK } from "./ports";
import { inspectDatabase } from "./postgres/inspect";
import { startPostgres } from "./postgres/server";
import { programArgs } from "./program-args";

/** Longer than the minute for which proxies keep an idle connection, so that none reuses one as it closes. */
const KEEP_ALIVE = 75 * SECOND;

// The parts that commands are made of. Each reads and adds to the environment, which children inherit.

export async function startEmbeddedDatabase(life: Lifetime, dataDir: string): Promise<void> {
  say("Starting PostgreSQL");
  process.env.DATABASE_URL = await startPostgres(life, dataDir);
}

/** Migrates the database at DATABASE_URL, and returns that URL. */
export async function prepareDatabase(life: Lifetime): Promise<string> {
  const url = process.env.DATABASE_URL ?? "";
  const { problems } = await inspectDatabase(url);
  if (problems.length > 0) throw new Stop(problems.join("\n"));
  let saidAt = 0;
  function afterStep(progress: string): void {
    if (Date.now() - saidAt < 5 * SECOND) return;
    saidAt = Date.now();
    say(progress);
  }
  try {
    await migrate(url, { afterStep });
  } catch (error) {
    const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new Stop(`The database could not be migrated: ${message || code}`);
  }
  life.defer(closeDatabase);
  return url;
}

export const WORKER_ARGS = programArgs("cli/main.ts", "worker");
export const WORKER: Program = { name: "worker", args: WORKER_ARGS };

export async function startWorkerProcess(life: Lifetime): Promise<void> {
  say("Starting the worker");
  const worker = await startProgram(life, WORKER);
  // It does not wait for its turn, and so finishes its work while the web app does.
  void life.ended.catch(() => {}).then(() => stopProcess(worker));
}

/** Node.js's arguments and environment for the web app. */
interface WebProcess {
  args: string[];
  env: Record<string, string>;
}

export function authUrl(): string {
  return `${new URL(process.env.PAYDESK_URL ?? "").origin}/api/auth`;
}

export function webProcess(host: string, port: number): WebProcess {
  const env = { NODE_ENV: "production", AUTH_URL: authUrl() };
  const hooks = new URL("web-hooks.js", import.meta.url).href;
  const options = ["--hostname", host, "--port", String(port), "--keepAliveTimeout", String(KEEP_ALIVE)];
  return { args: ["--import", hooks, NEXT, "start", ...options], env };
}

export function startWeb(life: Lifetime, host: string, port: number): Promise<void> {
  const reachable = host === "0.0.0.0" || host === "::" ? LOOPBACK : host;
  const origin = `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
  return runWeb(life, webProcess(host, port), origin, 60);
}

/** Starts the web app, and gives it so many seconds to become healthy at `origin`. */
export async function runWeb(
  life: Lifetime,
  { args, env }: WebProcess,
  origin: string,
  seconds: number,
): Promise<void> {
  say("Starting the web app");
  supervise(life, "web app", spawnNode(args, { env }));
  const healthy = () =>
    fetch(`${origin}/api/health`).then(
      (response) => response.ok,
      () => false,
    );
  if (!(await waitFor(healthy, seconds)))
    throw new Stop(`The web app did not become healthy within ${seconds} seconds.`);
}
