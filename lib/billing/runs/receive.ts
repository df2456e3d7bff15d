import { createHash } from "node:crypto";
import { and, eq, isNotNull, or } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type RunFile, runFiles } from "@/db/schema/runs";
import { counted } from "@/lib/base/counts";
import { seal } from "@/lib/base/crypto/seal";
import { found } from "@/lib/base/errors";
import type { Actor } from "@/lib/base/types/access";
import { loadConnection } from "@/lib/engine/registry/provider";
import { newRow } from "@/lib/platform/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { recordEvent } from "@/lib/platform/events/record";
import { apart } from "@/lib/platform/imports/apart/read";
import { updateRow } from "@/lib/platform/rows";
import { BadFile } from "@/lib/providers/stitch/files/sections";
import { MAX_FILE_MEGABYTES, MAX_RESULT_BYTES } from "./limits";
import { lockRuns } from "./load";
import type { parseOrRefuse } from "./parse";
import { type Reading, readResults } from "./read";

interface Arrival {
  name: string;
  /** Null for one that is known to be over the limit. */
  bytes: Uint8Array | null;
  /** Set when it came by SFTP. */
  remoteKey?: string;
  /** Set when it was uploaded on a run's page. */
  runId?: string;
}

const parseApart = apart<typeof parseOrRefuse>("lib/billing/runs/parse.ts", "parseOrRefuse");
const TOO_LARGE = { error: `It is over ${MAX_FILE_MEGABYTES} MB, the most that Paydesk reads.` };

const UNREAD: Reading = { kind: null, runIds: [], rowCount: 0, changedCount: 0, noteCount: 0, notes: [] };

/** Stores a reply or an output file, with what came of it. */
export async function receiveFile(
  connectionId: string,
  actor: Actor,
  arrival: Arrival,
): Promise<RunFile & { repeat: boolean }> {
  const { remoteKey = null, runId } = arrival;
  const name =
    arrival.name
      .replace(/\p{Cc}/gu, "")
      .slice(0, 200)
      .replace(/\p{Cs}/gu, "") || "A file with no name";
  const bytes = arrival.bytes && arrival.bytes.length <= MAX_RESULT_BYTES ? arrival.bytes : null;
  const digest = createHash("sha256")
    .update(bytes ?? `too large: ${name}`)
    .digest("hex");
  const connection = await loadConnection(connectionId);
  const parsed = bytes ? await parseApart(actor.id, bytes) : TOO_LARGE;

  return db().transaction(async (tx) => {
    await lockRuns(tx, connectionId);
    const copies = await tx
      .select()
      .from(runFiles)
      .where(and(eq(runFiles.connectionId, connectionId), eq(runFiles.digest, digest)));
    const read = copies.filter(({ problem }) => problem === null);
    // A reply with no references can have the same bytes every month, so bytes alone do not make a repeat.
    const first = remoteKey
      ? (copies.find((copy) => copy.remoteKey === remoteKey) ?? read.find((copy) => copy.name === name))
      : read.find((copy) => !runId || copy.kind === "output" || copy.runIds.includes(runId));
    if (first) {
      if (remoteKey) await updateRow(tx, runFiles, first.id, { remoteKey });
      return { ...first, repeat: true };
    }

    let outcome = { ...UNREAD, problem: null as string | null };
    try {
      if ("error" in parsed) throw new BadFile(parsed.error);
      const maybeCopy = !remoteKey || read.some(({ source }) => source === "upload");
      outcome = {
        ...(await readResults(tx, connection, actor, parsed, { connectionId, name, runId, maybeCopy })),
        problem: null,
      };
    } catch (error) {
      if (!(error instanceof BadFile)) throw error;
      outcome.problem = error.message;
    }

    const again = copies.find((copy) => copy.name === name && copy.problem && copy.problem === outcome.problem);
    if (again && !remoteKey) return { ...again, repeat: true };
    const row = newRow("file", connection);
    const sealedContent = bytes && seal([row.id, "content"], Buffer.from(bytes).toString("base64"));
    const values = { ...row, ...outcome, connectionId, name, remoteKey, digest, sealedContent };
    const file = found(
      await tx
        .insert(runFiles)
        .values({ ...values, source: remoteKey ? "sftp" : "upload" })
        .returning(),
      "file",
    );
    await announce(tx, file, actor);
    return { ...file, repeat: false };
  });
}

async function announce(tx: Transaction, file: RunFile, actor: Actor): Promise<void> {
  const by = { ...file, actor };
  if (file.problem) {
    const title = `${file.name} was refused`;
    await recordEvent(tx, by, { subjectId: file.id, type: "file.refused", summary: title, detail: file.problem });
    const advice = `${file.problem} Nothing in it was used. Find it under Collection runs, and ask Stitch for a correct copy if need be.`;
    if (file.source === "sftp") await raiseAttention(tx, file, { kind: "failed", title, advice });
    return;
  }

  const summary = `Read the ${file.kind} ${file.name}`;
  const detail = `${counted(file.rowCount, "row")}, which changed ${counted(file.changedCount, "collection")}.`;
  for (const subjectId of file.runIds.length > 0 ? file.runIds : [file.id])
    await recordEvent(tx, by, { subjectId, type: "file.read", summary, detail });

  // A file that was fetched while it was still being written is whole now.
  const same = or(eq(runFiles.name, file.name), eq(runFiles.digest, file.digest));
  const refused = await tx
    .select({ id: runFiles.id })
    .from(runFiles)
    .where(and(eq(runFiles.connectionId, file.connectionId), isNotNull(runFiles.problem), same));
  for (const { id } of refused) await resolveAttention(tx, id, ["failed"]);

  const unknown = file.notes.find((note) => note.paymentId);
  if (unknown && file.source === "sftp") {
    const advice = `Line ${unknown.line}: ${unknown.text} Its collection was left as it was. Ask Stitch's support what that means.`;
    await raiseAttention(tx, file, { kind: "conflict", title: `${file.name} has an unknown status`, advice });
  }
}
