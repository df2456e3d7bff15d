import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { type Run, type RunFile, runFiles } from "@/db/schema/runs";
import { authorize, type Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { loadConnection } from "@/lib/connections/load";
import { found } from "@/lib/errors";
import { unseal } from "@/lib/secrets/seal";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { STATUSES, type Status } from "@/lib/status/types";
import { totalsOf, versionOf } from "./check";
import { loadRun } from "./lock";
import { findAccount } from "./sftp-account";

interface RunDetail extends Surroundings {
  run: Run;
  connectionName: string;
  hasSftp: boolean;
  /** To send back with the run, as proof of what was reviewed. */
  version: string;
  /** The first and last of its collections' days. */
  days: [string, string] | null;
  results: { status: Status; count: number; amount: number }[];
}

export async function getRun(ctx: Context, id: string): Promise<RunDetail> {
  authorize(ctx, "mandates.read");
  const run = await loadRun(db(), id, ctx);
  const { status, amount, dueOn } = payments;
  const [rows, connection, account, surroundings] = await Promise.all([
    db().select({ id: payments.id, status, amount, dueOn }).from(payments).where(eq(payments.runId, id)).orderBy(dueOn),
    loadConnection(run.connectionId),
    findAccount(db(), run.connectionId),
    surroundingsOf(ctx, id),
  ]);
  const inStatus = (wanted: Status) => rows.filter((row) => row.status === wanted);
  const [first, last] = [rows[0]?.dueOn, rows.at(-1)?.dueOn];
  return {
    run: run.status === "draft" ? { ...run, ...totalsOf(inStatus("queued")) } : run,
    connectionName: connection.name,
    hasSftp: Boolean(account),
    version: versionOf(inStatus("queued")),
    days: first && last ? [first, last] : null,
    results: STATUSES.map((each) => ({ status: each, ...totalsOf(inStatus(each)) })).filter(({ count }) => count > 0),
    ...surroundings,
  };
}

async function ownFile(ctx: Context, id: string): Promise<RunFile> {
  return findOwned(db(), runFiles, ctx, id, "file");
}

export async function getFile(
  ctx: Context,
  id: string,
): Promise<Surroundings & { file: RunFile; connectionName: string }> {
  authorize(ctx, "mandates.read");
  const file = await ownFile(ctx, id);
  return { file, connectionName: (await loadConnection(file.connectionId)).name, ...(await surroundingsOf(ctx, id)) };
}

/** A reply or an output, byte for byte as it came. */
export async function downloadFile(ctx: Context, id: string): Promise<{ name: string; content: Buffer }> {
  authorize(ctx, "collections.write");
  const { name, sealedContent } = await ownFile(ctx, id);
  const sealed = found(sealedContent ? [sealedContent] : [], "file");
  return { name, content: Buffer.from(unseal([id, "content"], sealed), "base64") };
}
