import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Lifetime } from "@/cli/lifetime";
import { startPostgres } from "@/cli/postgres/server";

/** PostgreSQL's names. After an immediate shutdown it has to recover, as from a crash. */
const SIGNALS = { fast: "SIGINT", immediate: "SIGQUIT" } as const;

export interface Postgres {
  url: string;
  restart(mode: keyof typeof SIGNALS, downFor: number): Promise<void>;
  stop(): Promise<void>;
}

/** The embedded server, which keeps its port across restarts. */
export async function startRestartablePostgres(dir: string): Promise<Postgres> {
  let life = new Lifetime();
  const url = await startPostgres(life, dir);
  return {
    url,
    async restart(mode, downFor) {
      process.kill(Number.parseInt(readFileSync(join(dir, "postgres/postmaster.pid"), "utf8"), 10), SIGNALS[mode]);
      await life.ended.catch(() => {});
      await life.close();
      await sleep(downFor);
      life = new Lifetime();
      if ((await startPostgres(life, dir)) !== url) throw new Error("Another program took PostgreSQL's port.");
    },
    stop: () => life.close(),
  };
}
