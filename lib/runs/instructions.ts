import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import type { Run } from "@/db/schema/runs";
import { raiseAttention } from "@/lib/attention/items";
import { MINUTE, now } from "@/lib/clock";
import { whyClosed } from "@/lib/collections/rules";
import { dayOf } from "@/lib/days";
import { PAYDESK } from "@/lib/events/record";
import type { Handler } from "@/lib/instructions/handler";
import { ProviderError } from "@/lib/providers/errors";
import { NO_SUCH_FILE } from "@/lib/providers/sftp-operations";
import { FOLDERS, stemOf } from "@/lib/providers/stitch/files/collection";
import { fetchFiles, fetchSoon } from "./fetch";
import { fileOf } from "./fix";
import { handOver } from "./hand-over";
import { loadRun, lockRun, updateRun } from "./lock";
import { recordOnRun } from "./record";
import { releaseCollections } from "./release";
import { withServerOf } from "./sftp-account";
import { nameRun } from "./words";
import { timeZoneOf } from "./zone";

/** Puts a run's file on the provider's server. A second copy has the same nonces, and so collects nothing. */
export const sendRunInstruction: Handler<Run, { runId: string }> = {
  tracker: {
    load: loadRun,
    lock: lockRun,
    name: nameRun,
    parentOf: () => null,
    async observe(tx, { connectionId }, { runId }) {
      await handOver(tx, await lockRun(tx, runId), PAYDESK);
      await fetchSoon(tx, connectionId);
      return { subjectId: runId, outcome: "applied" };
    },
  },
  whenUncertain: "look_then_resend",
  doubtRefusalsFor: 15 * MINUTE,

  async send({ row }) {
    await refuseStale(row);
    const { name, content } = fileOf(row);
    await withServerOf(row.connectionId, (sftp) => sftp.deliver(FOLDERS.outgoing, name, content));
    return { runId: row.id };
  },

  async find({ row }) {
    // In the order in which a file travels, so that it cannot slip between two looks.
    const onServer = await withServerOf(row.connectionId, async (sftp) => {
      for (const folder of [FOLDERS.outgoing, FOLDERS.archive]) {
        const files = await sftp.list(folder).catch((error: ProviderError) => {
          if (error.code === NO_SUCH_FILE) return [];
          throw error;
        });
        if (files.some(({ name }) => name.includes(stemOf(row.fileName ?? "")))) return true;
      }
      return false;
    });
    if (!onServer) await fetchFiles(row.connectionId);
    return onServer || (await loadRun(db(), row.id)).handedOverAt ? { runId: row.id } : null;
  },

  async refused(tx, run, { message }) {
    await releaseCollections(tx, run, PAYDESK);
    await updateRun(tx, run, { status: "failed", problem: message });
    const [title, advice] = [`${nameRun(run)} was not sent`, `${message} Its collections wait for a new run.`];
    await recordOnRun(tx, run, PAYDESK, { type: "failed", summary: title, detail: message });
    await raiseAttention(tx, run, { kind: "failed", title, advice });
  },
};

/** A file can wait for days while the server is down. */
async function refuseStale(run: Run): Promise<void> {
  const today = dayOf(now(), await timeZoneOf(db(), run));
  const rows = await db()
    .select({ dueOn: payments.dueOn, status: mandates.status, revokingAt: mandates.revokingAt })
    .from(payments)
    .innerJoin(mandates, eq(mandates.id, payments.mandateId))
    .where(eq(payments.runId, run.id));
  if (rows.some(whyClosed)) throw new ProviderError("refused", "stale", "A mandate in it ended while it waited.");
  if (rows.some(({ dueOn }) => (dueOn ?? "") <= today))
    throw new ProviderError("refused", "stale", "A collection's day came while it waited.");
}
