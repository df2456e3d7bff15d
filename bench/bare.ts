import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { NEXT } from "@/cli/children";
import { say } from "@/cli/output";
import { freePort, LOOPBACK } from "@/cli/ports";
import { db } from "@/db/client";
import { Program } from "@/e2e/chaos/program";

const APP = join(import.meta.dirname, "bare");

/** The baselines' Next.js app, on the same database. */
export async function startBare(dir: string, organizationId: string): Promise<{ url: string; program: Program }> {
  if (!existsSync(join(APP, ".next/BUILD_ID"))) {
    say("Building the baselines' app");
    const env = { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" } as const;
    execFileSync(process.execPath, [NEXT, "build", APP], { env });
  }
  await db().$client.unsafe(`
    drop schema if exists bench cascade; create schema bench;
    create table bench.inserts (id bigint generated always as identity primary key, body text not null)`);
  const port = await freePort();
  const url = `http://${LOOPBACK}:${port}`;
  const program = new Program("bare", dir, {
    args: [NEXT, "start", APP, "--hostname", LOOPBACK, "--port", String(port)],
    env: { NODE_ENV: "production", BENCH_ORGANIZATION: organizationId },
    healthUrl: url,
  });
  await program.start();
  return { url, program };
}
