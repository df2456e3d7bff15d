import { and, eq, isNotNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type CatchUp, catchUps } from "@/db/schema/catch-ups";
import type { Connection } from "@/db/schema/connections";
import { instructions } from "@/db/schema/instructions";
import { now } from "@/lib/base/clock";
import { formatInstant } from "@/lib/base/days";
import { AppError } from "@/lib/base/errors";
import { collectorOf } from "@/lib/billing/mandates/load";
import { withholdAfterRestore } from "@/lib/billing/messages/outcome";
import { loadConnection, providerOf } from "@/lib/engine/registry/provider";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK, recordAbout } from "@/lib/platform/events/record";
import { findRow, updateRow } from "@/lib/platform/rows";
import { recoverDebts } from "./debts";
import { doubtInstructions } from "./hold";
import { checkUnsent } from "./unsent";

/** Lets a connection send again, and tells a person what no provider can tell Paydesk. */
export async function endCatchUp(
  tx: Transaction,
  connection: Connection,
  row: CatchUp,
  complete: boolean,
): Promise<void> {
  await updateRow(tx, catchUps, row.id, { step: null, dueAt: null, error: null });
  // Those written during the hold follow from the old state too. A customer's try does not: a whole catch-up has seen
  // every earlier one, and the backup's own are in doubt already.
  await doubtInstructions(tx, connection.id, complete ? eq(instructions.kind, "payment.create") : undefined);
  await resolveAttention(tx, connection.id, ["held"]);
  // The catch-up has heard again of what customers were told before the restore.
  await withholdAfterRestore(tx, connection);

  const { timeZone } = await collectorOf(tx, connection);
  const when = (at: Date) => formatInstant(at, { timeZone, dateStyle: "medium", timeStyle: "short" });
  const provider = providerOf(connection);
  const unlisted = (await provider.history.unlisted?.(tx, connection)) ?? [];
  const advice = [
    `Paydesk was restored on ${when(row.createdAt)} to how it stood on ${when(row.since)}.`,
    complete
      ? "It has read back what the provider lists since."
      : "Its hold was lifted before it had read back what the provider did since, so check there before you send anything.",
    ...row.notes,
    ...(unlisted.length > 0
      ? [
          `${provider.name} has no list of ${unlisted.join(", or of ")}: any made in between are missing, so do not repeat one.`,
        ]
      : []),
    "Other changes made in between are undone. Members, API clients and secrets that were removed work again, and erased customers are back: redo those.",
    "Invoices issued in between are missing, unless they are a mandate's: issue them again with the same numbers.",
    "Months closed and bank lines reconciled in between are open again. A journal exported in between counts as new again, so do not load it twice.",
  ].join(" ");
  await raiseAttention(tx, connection, {
    kind: "restored",
    title: `Check what the restore undid for ${connection.name}`,
    advice,
  });
  await recordAbout(tx, connection, PAYDESK, {
    type: "connection.released",
    summary: complete ? "Caught up after the restore" : "The operator lifted the hold before it had caught up",
    detail: advice,
  });
}

/** The operator's way out, for a connection that will never be able to catch up. */
export async function liftHold(connectionId: string): Promise<void> {
  const open = and(eq(catchUps.id, connectionId), isNotNull(catchUps.step));
  const held = await findRow(db(), catchUps, open);
  if (!held) throw new AppError("not_found", `No connection with the id ${connectionId} is on hold.`);
  const connection = await loadConnection(connectionId);
  await recoverDebts(connection, { from: held.since });
  await checkUnsent(connection, { from: held.since, until: now() });
  await db().transaction(async (tx) => {
    const row = await findRow(tx, catchUps, open, "update");
    if (row) await endCatchUp(tx, connection, row, false);
  });
}
