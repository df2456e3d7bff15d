import { issueSetupLink, SETUP_HOURS } from "@/lib/organizations/setup";
import { settings, signInSettings } from "@/lib/settings";
import { ensureBuilt } from "../build";
import { openDataDir } from "../data-dir";
import { checkKeys, provideKeys } from "../keys";
import type { Lifetime } from "../lifetime";
import { requirePort } from "../ports";
import { prepareDatabase, startEmbeddedDatabase, startWeb, startWorkerProcess } from "../services";

export async function serve(life: Lifetime, { worker }: { worker: boolean }): Promise<void> {
  // With a database of the operator's own there is no data directory, so every machine must be given the keys.
  const dataDir = process.env.DATABASE_URL ? null : await openDataDir(life, "serve");
  if (dataDir) provideKeys(dataDir);
  const { PAYDESK_URL } = settings();
  signInSettings();

  const host = process.env.PAYDESK_HOST || "0.0.0.0";
  const port = await requirePort(process.env.PORT || "3000", host);
  await ensureBuilt(life);
  if (dataDir) await startEmbeddedDatabase(life, dataDir);
  await prepareDatabase(life);
  await checkKeys(life, "serve");
  await Promise.all([worker && startWorkerProcess(life), startWeb(life, host, port)]);

  const link = await issueSetupLink();
  const setup = `\n\nIt has no organization yet. Open this link within ${SETUP_HOURS} hours to become the first owner:\n\n  ${link}\n`;
  console.log(`\nPaydesk is ready at ${PAYDESK_URL}${link ? setup : ""}`);
  await life.ended;
}
