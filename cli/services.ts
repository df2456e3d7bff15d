import { closeDatabase } from "@/db/client";
import { migrate } from "@/db/migrate";
import { NEXT, spawnNode, startProgram, supervise, waitFor } from "./children";
import type { Lifetime } from "./lifetime";
import { Stop, say } from "./output";
import { LOOPBACK } from "./ports";
import { startPostgres } from "./postgres/server";

// The parts that commands are made of. Each reads and adds to the environment, which children inherit.

export async function startEmbeddedDatabase(life: Lifetime, dataDir: string): Promise<void> {
  say("Starting PostgreSQL");
  process.env.DATABASE_URL = await startPostgres(life, dataDir);
}

/** Migrates the database at DATABASE_URL, and returns that URL. */
export async function prepareDatabase(life: Lifetime): Promise<string> {
  const url = process.env.DATABASE_URL ?? "";
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new Stop("DATABASE_URL must be set, as postgres://user:password@host/database.");
  try {
    await migrate(url);
  } catch (error) {
    const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new Stop(`The database could not be reached or migrated: ${message || code}`);
  }
  life.defer(closeDatabase);
  return url;
}

export async function startWorkerProcess(life: Lifetime): Promise<void> {
  say("Starting the worker");
  await startProgram(life, "worker", ["cli/main.ts", "worker"]);
}

export async function startWeb(life: Lifetime, host: string, port: number): Promise<void> {
  say("Starting the web app");
  const env = { NODE_ENV: "production", AUTH_URL: `${new URL(process.env.PAYDESK_URL ?? "").origin}/api/auth` };
  supervise(life, "web app", spawnNode([NEXT, "start", "--hostname", host, "--port", String(port)], { env }));

  const reachable = host === "0.0.0.0" || host === "::" ? LOOPBACK : host;
  const health = `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}/api/health`;
  const healthy = () =>
    fetch(health).then(
      (response) => response.ok,
      () => false,
    );
  if (!(await waitFor(healthy, 60))) throw new Stop("The web app did not become healthy within a minute.");
}
