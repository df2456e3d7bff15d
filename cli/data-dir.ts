import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Lifetime } from "./lifetime";
import { lockDirectory } from "./lock";
import { Stop } from "./output";

export type Use = "demo" | "serve";

export function dataDirPath(command: Use): string {
  return resolve(process.env.PAYDESK_DATA_DIR || join(".paydesk", command));
}

/** Creates the data directory if need be, and takes it for this process alone. */
export async function openDataDir(life: Lifetime, command: Use): Promise<string> {
  const dir = dataDirPath(command);
  try {
    mkdirSync(dir, { recursive: true, mode: 0o700 });
    accessSync(dir, constants.R_OK | constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Stop(
      `Paydesk cannot write to ${dir} (${code}). Set PAYDESK_DATA_DIR to a directory that this user may write to.`,
    );
  }
  await lockDirectory(life, dir);

  // Anyone may sign in to the demo, so it never shares data with a real installation.
  const owner = remember(dir, "use.json", { command }).command;
  if (owner !== command) {
    throw new Stop(
      `${dir} holds the data of "paydesk ${owner}". Set PAYDESK_DATA_DIR to another directory for "paydesk ${command}".`,
    );
  }
  return dir;
}

export function readPrivate<Value>(dir: string, name: string): Partial<Value> {
  const file = join(dir, name);
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  } catch (error) {
    // The parser's own message would quote the file's secrets.
    throw new Stop(`${file} cannot be read (${(error as NodeJS.ErrnoException).code ?? "it is not JSON"}).`);
  }
}

/** Written whole or not at all, and readable by this user alone. */
export function writePrivate(dir: string, name: string, value: object): void {
  const file = join(dir, name);
  writeFileSync(`${file}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}

/** Values that are made up once and then kept: what the file holds wins over `fresh`. */
export function remember<Values extends object>(dir: string, name: string, fresh: Values): Values {
  const values = { ...fresh, ...readPrivate<Values>(dir, name) };
  writePrivate(dir, name, values);
  return values;
}

export function randomSecret(): string {
  return randomBytes(32).toString("hex");
}
