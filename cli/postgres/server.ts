import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, closeSync, existsSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { stopProcess, supervise, waitFor } from "../children";
import { randomSecret, readPrivate, remember } from "../data-dir";
import type { Lifetime } from "../lifetime";
import { isRunning } from "../lock";
import { Stop } from "../output";
import { freePort, LOOPBACK } from "../ports";
import { type Launcher, launcherFor, temporaryDir } from "./account";
import { type Programs, programsFor } from "./programs";
import { stopWhenOrphaned } from "./watchdog";

/** Runs a real, durable PostgreSQL server on the data directory, and returns its URL. */
export async function startPostgres(life: Lifetime, dataDir: string): Promise<string> {
  const cluster = join(dataDir, "postgres");
  const logFile = join(dataDir, "postgres.log");
  const saved = remember(dataDir, "postgres.json", { password: randomSecret(), port: await freePort() });
  const urlAt = (port: number) => urlOf(saved.password, port);

  const programs = await programsFor(cluster);
  if (!existsSync(cluster)) await createCluster(life, programs, cluster, saved.password, logFile);
  const launcher = launcherFor(life, programs, cluster);
  await stopLeftover(cluster, urlAt);

  const port = await freePort(saved.port);
  const settings = [
    `port=${port}`,
    `listen_addresses=${LOOPBACK}`,
    "unix_socket_directories=",
    "max_connections=200",
    "log_error_verbosity=terse",
  ];
  const args = settings.flatMap((setting) => ["-c", setting]);

  // The backends of a killed server take a moment to notice, and until then a new one refuses to start.
  for (let attempt = 0; attempt < 5; attempt++) {
    const server = launch(launcher, "postgres", args, logFile);
    stopWhenOrphaned(server, cluster);
    life.defer(() => stopProcess(server, "SIGINT"));
    await waitFor(async () => server.exitCode !== null || (await probe(urlAt(port))) === "ready", 300);
    if (server.exitCode === null) {
      supervise(life, "database", server, "SIGINT");
      return urlAt(port);
    }
    await sleep(1000);
  }
  throw failure("start", logFile);
}

/** The URL of the data directory's server, if it is up. */
export async function runningPostgres(dataDir: string): Promise<string | null> {
  const { password } = readPrivate<{ password: string }>(dataDir, "postgres.json");
  const server = readPidFile(join(dataDir, "postgres"));
  if (!password || !server?.port) return null;
  const url = urlOf(password, server.port);
  return (await probe(url)) === "ready" ? url : null;
}

function urlOf(password: string, port: number): string {
  return `postgres://paydesk:${password}@${LOOPBACK}:${port}/postgres`;
}

function readPidFile(cluster: string): { pid: number; port: number } | null {
  try {
    const [pid = 0, , , port = 0] = readFileSync(join(cluster, "postmaster.pid"), "utf8").split("\n").map(Number);
    return { pid, port };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return null;
    throw error;
  }
}

/** Built beside its final place, so that a kill never leaves half a cluster there. */
async function createCluster(
  life: Lifetime,
  programs: Programs,
  cluster: string,
  password: string,
  logFile: string,
): Promise<void> {
  // A name of its own, since an initdb that a killed run left behind may still be writing to the last one.
  const draft = `${cluster}.new-${process.pid}`;
  rmSync(draft, { recursive: true, force: true });
  life.defer(() => rmSync(draft, { recursive: true, force: true }));
  const launcher = launcherFor(life, programs, draft);
  const common = ["--username=paydesk", "--encoding=UTF8", "--locale=C", ...unicodeCase(programs.major)];
  const pwfile = passwordFile(password, launcher);
  const initdb = launch(launcher, "initdb", [...common, "--auth=scram-sha-256", `--pwfile=${pwfile}`], logFile);
  life.defer(() => stopProcess(initdb));
  const [code] = await once(initdb, "exit").finally(() => rmSync(pwfile));
  if (code !== 0) throw failure("create its files", logFile);
  renameSync(draft, cluster);
}

/** Search must know the case of letters beyond ASCII. Before version 17, only the system's locales do. */
function unicodeCase(major: number): string[] {
  if (major >= 17) return ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  return [`--lc-ctype=${process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"}`];
}

function launch(launcher: Launcher, name: "initdb" | "postgres", args: string[], logFile: string) {
  const log = openSync(logFile, "a", 0o600);
  const child = spawn(launcher.program(name), ["-D", launcher.dataPath, ...args], {
    ...launcher.options,
    env: { ...process.env, LC_ALL: "C" },
    stdio: ["ignore", log, log],
    detached: process.platform !== "win32",
  });
  closeSync(log);
  return child;
}

/** initdb reads a password from a file alone, and the data directory may be closed to its user. */
function passwordFile(password: string, { options }: Launcher): string {
  const file = join(temporaryDir(options), `paydesk-${crypto.randomUUID()}`);
  writeFileSync(file, password, { mode: 0o600, flag: "wx" });
  if (options.uid !== undefined) chownSync(file, options.uid, options.gid ?? options.uid);
  return file;
}

/** A server outlives a Paydesk that was killed, if only briefly. It is ours only if it answers on the port in its own file. */
async function stopLeftover(cluster: string, urlAt: (port: number) => string): Promise<void> {
  const pidFile = join(cluster, "postmaster.pid");
  const leftover = readPidFile(cluster);
  if (!leftover) return;
  const { pid, port } = leftover;

  const state = pid > 0 && isRunning(pid) ? await settledState(urlAt(port)) : "absent";
  if (state === "absent") return rmSync(pidFile, { force: true });

  console.error("• Stopping the database that an earlier run left behind");
  if (isRunning(pid)) process.kill(pid, "SIGINT");
  if (!(await waitFor(async () => !existsSync(pidFile), 60))) {
    throw new Stop(`PostgreSQL (process ${pid}) is still using ${cluster}. Stop it, then start Paydesk again.`);
  }
}

/** Waits out a server that is starting or stopping. */
async function settledState(url: string): Promise<"ready" | "absent"> {
  const state = await waitFor(async () => {
    // One that begins to stop drops the connections that it has, which looks like no server at all.
    const now = await probe(url).then((first) => (first === "absent" ? probe(url) : first));
    return now === "busy" ? null : now;
  }, 300);
  if (!state)
    throw new Stop("A PostgreSQL server from an earlier run is still recovering. Try again in a few minutes.");
  return state;
}

async function probe(url: string): Promise<"ready" | "busy" | "absent"> {
  const sql = postgres(url, { max: 1, connect_timeout: 5 });
  try {
    await sql`select 1`;
    return "ready";
  } catch (error) {
    return (error as { code?: string }).code === "57P03" ? "busy" : "absent";
  } finally {
    await sql.end({ timeout: 0 });
  }
}

function failure(doing: string, logFile: string): Stop {
  const lastLines = readFileSync(logFile, "utf8").trim().split("\n").slice(-8).join("\n");
  return new Stop(`PostgreSQL could not ${doing}. The end of ${logFile} says:\n${lastLines}`);
}
