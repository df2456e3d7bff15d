import { and, eq, isNotNull } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type CatchUp, catchUps } from "@/db/schema/catch-ups";
import type { Connection } from "@/db/schema/connections";
import { instructions } from "@/db/schema/instructions";
import { mandates } from "@/db/schema/mandates";
import { plans } from "@/db/schema/plans";
import { terminals } from "@/db/schema/terminals";
import { destinations } from "@/db/schema/vault";
import { ownedBy } from "@/lib/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { now } from "@/lib/clock";
import { collectorOf } from "@/lib/collections/lock";
import { loadConnection } from "@/lib/connections/load";
import { formatInstant } from "@/lib/days";
import { AppError } from "@/lib/errors";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { doubtInstructions } from "./hold";
import { checkUnsent } from "./unsent";

/** Lets a connection send again, and tells a person what no provider can tell Paydesk. */
export async function endCatchUp(
  tx: Transaction,
  connection: Connection,
  row: CatchUp,
  complete: boolean,
): Promise<void> {
  await tx.update(catchUps).set({ step: null, dueAt: null, error: null }).where(eq(catchUps.id, row.id));
  // Those written during the hold follow from the old state too. A customer's try does not: a whole catch-up has seen
  // every earlier one, and the backup's own are in doubt already.
  await doubtInstructions(tx, connection.id, complete ? eq(instructions.kind, "payment.create") : undefined);
  await resolveAttention(tx, connection.id, ["held"]);

  const { timeZone } = await collectorOf(tx, connection);
  const when = (at: Date) => formatInstant(at, { timeZone, dateStyle: "medium", timeStyle: "short" });
  const unlisted = await unlistedKinds(tx, connection);
  const advice = [
    `Paydesk was restored on ${when(row.createdAt)} to how it stood on ${when(row.since)}.`,
    complete
      ? "It has read back what the provider lists since."
      : "Its hold was lifted before it had read back what the provider did since, so check there before you send anything.",
    ...row.notes,
    ...(unlisted.length > 0
      ? [`Stitch has no list of ${unlisted.join(", or of ")}: any made in between are missing, so do not repeat one.`]
      : []),
    "Other changes made in between are undone. Members, API clients and secrets that were removed work again, and erased customers are back: redo those.",
  ].join(" ");
  await raiseAttention(tx, connection, {
    kind: "restored",
    title: `Check what the restore undid for ${connection.name}`,
    advice,
  });
  await recordEvent(
    tx,
    { ...connection, actor: PAYDESK },
    {
      subjectId: connection.id,
      type: "connection.released",
      summary: complete ? "Caught up after the restore" : "The operator lifted the hold before it had caught up",
      detail: advice,
    },
  );
}

/** The ways of moving money that a connection uses, and that cannot be read back. */
async function unlistedKinds(tx: Transaction, connection: Connection): Promise<string[]> {
  if (connection.provider !== "stitch") return [];
  const { id } = connection;
  const used = {
    "terminal sales and their refunds": await tx.$count(terminals, eq(terminals.connectionId, id)),
    "Vault charges": await tx.$count(destinations, ownedBy(destinations, connection)),
    "usage reports": await tx.$count(plans, and(eq(plans.connectionId, id), eq(plans.model, "usage"))),
    "DebiCheck runs handed over by hand": await tx.$count(
      mandates,
      and(eq(mandates.connectionId, id), eq(mandates.kind, "debicheck")),
    ),
  };
  return Object.entries(used).flatMap(([kind, count]) => (count > 0 ? kind : []));
}

/** The operator's way out, for a connection that will never be able to catch up. */
export async function liftHold(connectionId: string): Promise<void> {
  const open = and(eq(catchUps.id, connectionId), isNotNull(catchUps.step));
  const [held] = await db().select().from(catchUps).where(open);
  if (!held) throw new AppError("not_found", `No connection with the id ${connectionId} is on hold.`);
  const connection = await loadConnection(connectionId);
  await checkUnsent(connection, { from: held.since, until: now() });
  await db().transaction(async (tx) => {
    const [row] = await tx.select().from(catchUps).where(open).for("update");
    if (row) await endCatchUp(tx, connection, row, false);
  });
}
