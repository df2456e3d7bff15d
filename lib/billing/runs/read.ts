import { and, eq, inArray, or } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { type Payment, payments } from "@/db/schema/payments";
import type { RunFile } from "@/db/schema/runs";
import { settlements } from "@/db/schema/settlements";
import { now } from "@/lib/base/clock";
import { formatMoney } from "@/lib/base/money/format";
import type { Actor } from "@/lib/base/types/access";
import type { FileNote } from "@/lib/base/types/runs";
import { type IncomingFile, sameClient } from "@/lib/providers/stitch/files/incoming";
import type { FileResult } from "@/lib/providers/stitch/files/results";
import { BadFile, quote } from "@/lib/providers/stitch/files/sections";
import { applyResult } from "./apply";
import { handOver } from "./hand-over";
import { among, loadRun, lockCollections } from "./load";
import { type Clues, matchResults, rejects } from "./match";
import { noteReply, settleRun } from "./settle";

const NOTES_KEPT = 200;

export type Reading = Pick<RunFile, "kind" | "runIds" | "rowCount" | "changedCount" | "noteCount" | "notes">;

/** Applies a reply or an output. It throws `BadFile` before it has changed anything. */
export async function readResults(
  tx: Transaction,
  connection: Connection,
  actor: Actor,
  file: IncomingFile,
  clues: Clues,
): Promise<Reading> {
  if (file.clientId && !sameClient(file.clientId, connection.clientId))
    throw new BadFile(
      `It is for the client ${quote(file.clientId)}, and ${connection.name} is ${connection.clientId}.`,
    );
  const { runId, rows } = await matchResults(tx, file, clues);

  const named = among(
    payments.id,
    rows.flatMap(({ line }) => line?.paymentId ?? []),
  );
  const locked = await lockCollections(tx, or(named, inArray(payments.runId, runId ? [runId] : [])));
  for (const [ours, { at, amount }] of pairs(rows, locked)) {
    if (amount !== null && amount !== ours.amount)
      throw new BadFile(
        `Line ${at} has ${formatMoney(amount)} for ${ours.id}, which was sent as ${formatMoney(ours.amount)}. Ask Stitch's support which was collected.`,
      );
  }

  const runIds = [...new Set([runId ?? [], rows.flatMap(({ line }) => line?.runId ?? [])].flat())];
  for (const id of runIds) await handOver(tx, await loadRun(tx, id), actor);
  const current = new Map((await tx.select().from(payments).where(named)).map((payment) => [payment.id, payment]));
  const held = [...current.values()].flatMap((payment) => payment.runId ?? []);

  const changed = new Set<string>();
  const rejected = rejects(file);
  for (const { result, line } of rows) {
    const before = line && current.get(line.paymentId);
    // In a rejected file, a row that passed its own checks was not thereby taken.
    if (!line || !before || (rejected && result.verdict === "accepted")) continue;
    const after = await applyResult(tx, before, { result, line, reply: file.kind === "reply" }, actor);
    if (after !== before) changed.add(after.id);
    current.set(after.id, after);
  }
  const released = runId ? await noteReply(tx, runId, file, actor) : 0;
  for (const id of new Set([...runIds, ...held])) await settleRun(tx, id);
  await rereadSettlements(
    tx,
    connection,
    new Set([...changed].flatMap((id) => current.get(id)?.settlementReference ?? [])),
  );

  const whole = file.results.filter(({ type, verdict }) => type !== "D" && verdict !== "accepted");
  const notes = [
    ...whole.filter(({ verdict }) => !runId || verdict === "unknown").map((result) => noteOn(result, runId !== null)),
    ...rows
      .filter(({ result, line }) => !line || result.verdict === "unknown")
      .map(({ result, line }) => ({ ...noteOn(result, Boolean(line)), paymentId: line?.paymentId })),
  ];
  return {
    kind: file.kind,
    runIds,
    rowCount: rows.length,
    changedCount: changed.size + released,
    noteCount: notes.length,
    notes: notes.slice(0, NOTES_KEPT),
  };
}

/** A settlement finds its collections by its reference, which can come after it was last read. */
async function rereadSettlements(tx: Transaction, { id }: Connection, references: Set<string>): Promise<void> {
  if (references.size === 0) return;
  const named = and(eq(settlements.connectionId, id), among(settlements.reference, [...references]));
  await tx.update(settlements).set({ dueAt: now() }).where(named);
}

function pairs(
  rows: { result: FileResult; line?: { paymentId: string } }[],
  locked: { payment: Payment }[],
): [Payment, FileResult][] {
  const byId = new Map(locked.map(({ payment }) => [payment.id, payment]));
  return rows.flatMap(({ result, line }) => {
    const payment = line && byId.get(line.paymentId);
    return payment ? [[payment, result] as [Payment, FileResult]] : [];
  });
}

function noteOn({ at, status, reason, reference, contractReference, batch }: FileResult, ours: boolean): FileNote {
  const said = `${quote(status)}${reason ? `, for the reason ${quote(reason)}` : ""}`;
  const about = quote(reference ?? contractReference ?? batch ?? "");
  const text = ours ? `Paydesk does not know the status ${said}.` : `No run has ${about}. Stitch says ${said}.`;
  return { line: at, text };
}
