import postgres from "postgres";
import { db } from "@/db/client";
import { keySource } from "@/lib/keys/error";
import { runningHolders } from "@/lib/keys/holders";
import { readRecords } from "@/lib/keys/records";
import { rotateKeys } from "@/lib/keys/rotate";
import { type KeyState, keyStatus } from "@/lib/keys/status";
import { keyring } from "@/lib/secrets/keyring";
import { type OpenDatabase, openDatabase } from "../database";
import { addKey, checkKeys, provideKeys, refuseLostKeys } from "../keys";
import type { Lifetime } from "../lifetime";
import { Stop, say } from "../output";
import { examineDatabase, judge } from "../postgres/inspect";

const STATES: Record<KeyState, string> = {
  sealing: "Seals new values",
  needed: "Needed until a rotation finishes",
  spare: "Not needed by this database",
  missing: "Needed, but missing",
  wrong: "Needed, but another key has its id",
};

export async function keys(life: Lifetime, action: "status" | "rotate"): Promise<void> {
  const database = await openDatabase(life);
  await requireMigrated(database.url);
  // First, so that keys.json is read after any other rotation has written it.
  if (action === "rotate") await takeTurn(life, database.url);
  if (database.dataDir) provideKeys(database.dataDir);
  await refuseLostKeys();
  keyring();
  await (action === "status" ? status() : rotate(life, database));
}

/** It migrates nothing itself, since an earlier release may be running on the database. */
async function requireMigrated(url: string): Promise<void> {
  const facts = await examineDatabase(url);
  if (typeof facts === "string") throw new Stop(facts);
  const { problems } = judge(facts);
  if (problems.length > 0) throw new Stop(problems.join("\n"));
  if (facts.pending === 0) return;
  throw new Stop(
    "This database is empty, or an earlier release's. Start this release of Paydesk on it first: see docs/operations.md.",
  );
}

async function status(): Promise<void> {
  const { keys, processes } = await keyStatus();
  const width = Math.max(3, ...keys.map(({ id }) => id.length));
  const line = (id: string, values: number | string, state: string) =>
    console.log(`${id.padEnd(width)}  ${String(values).padStart(10)}  ${state}`);
  line("Key", "Values", "State");
  for (const { id, values, state } of keys) line(id, values, STATES[state]);
  console.log(processes.length > 0 ? "\nRunning:" : "\nNo process is running.");
  for (const { name, keyIds } of processes) console.log(`  ${name} has ${keyIds.join(", ")}`);
  if (keys.some(({ state }) => state === "missing" || state === "wrong")) process.exitCode = 1;
}

async function rotate(life: Lifetime, { dataDir, shared }: OpenDatabase): Promise<void> {
  if (shared && (await runningHolders(db())).length === 0) {
    throw new Stop(`The Paydesk on ${dataDir} is starting or stopping. Rotate once it is ready.`);
  }
  const inFile = dataDir && process.env.PAYDESK_KEYS_JSON;
  await checkKeys(life, "keys rotate");
  const records = await readRecords(db());
  const finished = records.every(({ needed, check }) => !needed || check === keyring()[0].check);
  if (inFile && finished) {
    const ids = records.map(({ id }) => id);
    say(`Added key "${addKey(dataDir, ids)}" to ${keySource()}. Back that file up now`);
  }

  let done = false;
  life.defer(() => {
    if (!done) console.error('The rotation is not finished. Keep every key, and run "paydesk keys rotate" again.');
  });
  const resealed = await rotateKeys(say);
  done = true;

  const [key, ...others] = keyring();
  console.log(`\nResealed ${resealed} ${resealed === 1 ? "value" : "values"}. Key "${key.id}" seals every value.`);
  const names = others.map(({ id }) => `"${id}"`).join(", ");
  console.log(
    others.length > 0
      ? `You can remove ${names} from ${keySource()}. Backups made before now still need the keys of their time.`
      : "To change it, put a new key before it in PAYDESK_KEYS on every machine, and rotate again: see docs/keys.md.",
  );
}

/** On a connection of its own, so that the lock lasts as long as the command and no longer. */
async function takeTurn(life: Lifetime, url: string): Promise<void> {
  const session = postgres(url, { max: 1, max_lifetime: null });
  life.defer(() => session.end({ timeout: 0 }));
  const [lock] = await session`select pg_try_advisory_lock(hashtext('paydesk.rotate')) as taken`;
  if (!lock?.taken) throw new Stop("Another rotation is running on this database. Let it finish.");
}
