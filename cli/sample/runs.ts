import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { collectMandate } from "@/lib/billing/collections/collect";
import { createCollection } from "@/lib/billing/collections/create";
import { openPeriods } from "@/lib/billing/collections/open-periods";
import { buildRun } from "@/lib/billing/runs/build";
import { fetchFiles } from "@/lib/billing/runs/fetch";
import { getRun } from "@/lib/billing/runs/get";
import { saveSftp } from "@/lib/billing/runs/save-sftp";
import { sendRun } from "@/lib/billing/runs/send";
import { findAccount } from "@/lib/billing/runs/sftp-account";
import { ownedBy } from "@/lib/platform/access/owned";
import { type SampleTools, sendWaiting } from "./step";

/** Points the sample connection at the sandbox's server, whose port can differ after a restart. */
export async function connectSampleSftp({ ctx, connection, control }: Omit<SampleTools, "customers">): Promise<void> {
  const server = (await control("sftp", { clientId: connection.clientId })) as { port: number; fingerprint: string };
  const saved = await findAccount(db(), connection.id);
  const moved = saved?.fingerprint === server.fingerprint && saved.port !== server.port;
  if (!saved || moved) await saveSftp(ctx, { ...server, connectionId: connection.id });
}

/** One run that is finished and paid out, and a collection that waits for the next. */
export async function addSampleRuns(tools: SampleTools): Promise<void> {
  const { ctx, connection, control } = tools;
  await connectSampleSftp(tools);
  const active = await db()
    .select()
    .from(mandates)
    .where(and(ownedBy(mandates, ctx), eq(mandates.kind, "debicheck"), eq(mandates.status, "active")));
  if (active.length === 0) return;
  for (const { id } of active) await collectMandate(id);

  const { id } = await buildRun(ctx, { idempotencyKey: "sample-run", connectionId: connection.id });
  await sendRun(ctx, { id, channel: "sftp", version: (await getRun(ctx, id)).version });
  await sendWaiting();
  for (const action of ["collect", "pay_out"]) await control("debits", { action, clientId: connection.clientId });
  await fetchFiles(connection.id);

  const later = active.find(({ terms }) => terms.schedule?.frequency === "adhoc");
  const period = later && (await openPeriods(ctx, later))[0]?.key;
  if (!later || !period) return;
  await createCollection(ctx, { idempotencyKey: "sample-run-next", mandateId: later.id, amount: "3180.50", period });
}
