import { sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type FileImport, fileImports, type ImportRow, importRows } from "@/db/schema/file-imports";
import { organizations } from "@/db/schema/organizations";
import { DAY, fromNow, SECOND } from "@/lib/base/clock";
import { PAYDESK } from "@/lib/platform/events/record";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { discard, end, forgetRows, waitingRows } from "./end";
import { importerOf, type Verdict } from "./importer";
import { DRAFT_DAYS } from "./rules";

/** The rows of one transaction, and so the most customers whose payments wait for it. */
const PART = 250;

const OVERTAKEN: Verdict = {
  outcome: "differs",
  notes: ["Its customer was added or changed after the preview. Upload the file again to see what it does now."],
};

/**
 * Imports the next part of a file, or deletes what an import no longer needs. Says whether there is more. Safe to run
 * twice at once, and to kill.
 */
export function advanceImport(id: string, part = PART): Promise<boolean> {
  return db().transaction(async (tx) => {
    const row = await loadRow(tx, fileImports, id, "import", "no key update");
    if (row.status === "running") return importPart(tx, row, part);
    // The sweeper puts off what it takes by a little, so `dueAt` cannot say that the time has come.
    if (!row.dueAt || row.dueAt > fromNow(DAY)) return false;
    if (row.status === "draft") await discard(tx, row, PAYDESK, `It was not confirmed within ${DRAFT_DAYS} days.`);
    else {
      await forgetRows(tx, id);
      await updateRow(tx, fileImports, id, { dueAt: null });
    }
    return false;
  });
}

async function importPart(tx: Transaction, running: FileImport, part: number): Promise<boolean> {
  const { id, organizationId, mode, confirmedBy } = running;
  const rows = await tx.select().from(importRows).where(waitingRows(id)).orderBy(importRows.line).limit(part);
  const { timeZone } = await loadRow(tx, organizations, organizationId, "organization");
  // Their rights were checked when they confirmed it.
  const pass = importerOf(running.kind).begin(
    tx,
    { organizationId, mode, timeZone, actor: confirmedBy ?? PAYDESK },
    running,
  );
  await pass.load(
    rows.map(({ value }) => value),
    true,
  );
  const results = rows.map((row) => {
    const verdict = asPreviewed(row, pass.judge(row.value, row.line));
    const { outcome, notes, newCustomer = false, customerId = row.customerId, recordId } = verdict;
    return { line: row.line, outcome, notes, newCustomer, customerId, recordId, ...verdict.take?.() };
  });
  await pass.save();
  // An erasure may have emptied a row meanwhile.
  await tx.execute(sql`
    update ${importRows} set value = null, outcome = done.outcome, notes = done.notes,
      new_customer = done."newCustomer", customer_id = done."customerId", record_id = done."recordId"
    from json_to_recordset(${JSON.stringify(results)}::json)
      as done (line int, outcome text, notes text[], "newCustomer" boolean, "customerId" text, "recordId" text)
    where ${waitingRows(id)} and ${importRows.line} = done.line
      and ${importRows.line} between ${rows[0]?.line ?? 0} and ${rows.at(-1)?.line ?? 0}`);

  const more = rows.length === part;
  await updateRow(tx, fileImports, id, { done: running.done + rows.length, dueAt: fromNow(20 * SECOND) });
  if (!more) await end(tx, running, PAYDESK, "finished");
  else {
    await wakePages(tx, running, id);
    // A job for each part, so that other work gets its turn between them.
    await enqueue(tx, "advance_import", [id]);
  }
  return more;
}

/** Nothing is written that the preview did not show. */
function asPreviewed(row: ImportRow, verdict: Verdict): Verdict {
  const sameCustomer = row.customerId === null || row.customerId === verdict.customerId;
  return !verdict.take || (verdict.outcome === row.outcome && sameCustomer) ? verdict : OVERTAKEN;
}
