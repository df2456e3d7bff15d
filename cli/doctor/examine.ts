import { checkConnections } from "@/lib/operations/doctor/connections";
import { failed, guarded, notChecked } from "@/lib/operations/doctor/findings";
import { checkStoredKeys } from "@/lib/operations/doctor/keys";
import { checkLedger } from "@/lib/operations/doctor/ledger";
import { checkProcesses } from "@/lib/operations/doctor/processes";
import type { Finding, Section } from "@/lib/operations/doctor/types";
import { refuseLostKeys } from "../keys";
import type { Lifetime } from "../lifetime";
import { Stop } from "../output";
import { checkDatabase } from "./database";
import { findInstallation } from "./installation";
import { checkSettings, SANDBOX_DOWN } from "./settings";

/** No provider is called while one of these is wrong: its default could be a real provider's address. */
const NEEDED_FOR_CALLS = /^(PAYDESK_(URL|KEYS|SANDBOX_URL)$|STITCH_|SOFTYCOMP_)/;

/** Each section as soon as it is known. A fault stops only the checks that cannot be made without it. */
export async function* examine(life: Lifetime): AsyncGenerator<Section> {
  const installation = await findInstallation();
  const { findings, wrong } = await checkSettings(installation);
  yield { title: installation.demo ? `Settings of the demo in ${installation.dataDir}` : "Settings", findings };

  const database = await checkDatabase(life, installation);
  if (database.obstacle) {
    yield { title: "Database", findings: [...database.findings, notChecked("Keys and worker", database.obstacle)] };
    yield { title: "Connections", findings: [notChecked("Providers", database.obstacle)] };
    return;
  }

  const url = wrong.includes("PAYDESK_URL") ? undefined : process.env.PAYDESK_URL?.replace(/\/+$/, "");
  const keys = wrong.includes("PAYDESK_KEYS")
    ? [notChecked("Keys", "They must be right first.")]
    : await guarded("Keys", checkKeys);
  const processes = await guarded("Worker", () =>
    checkProcesses(installation.sandboxDown ? undefined : url, installation.stopped),
  );
  const ledger = await guarded("Ledger", checkLedger);
  yield { title: "Database", findings: [...database.findings, ...keys, ...processes, ...ledger] };

  const needed = wrong.find((name) => NEEDED_FOR_CALLS.test(name));
  if (needed) {
    yield { title: "Connections", findings: [notChecked("Providers", `${needed} must be right first.`)] };
    return;
  }
  // The other faults have been reported, and would keep every setting from being read.
  for (const name of wrong) delete process.env[name];
  yield* checkConnections(installation.sandboxDown ? SANDBOX_DOWN : undefined);
}

async function checkKeys(): Promise<Finding[]> {
  try {
    await refuseLostKeys();
  } catch (error) {
    if (error instanceof Stop) return [failed("Keys", error.message)];
    throw error;
  }
  return checkStoredKeys();
}
