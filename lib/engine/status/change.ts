import type { Transaction } from "@/db/client";
import { notAfterNow } from "@/lib/base/clock";
import { maskDigits } from "@/lib/base/crypto/mask";
import type { Actor } from "@/lib/base/types/access";
import type { Standing } from "@/lib/base/types/movements";
import { VOIDED } from "@/lib/base/types/movements";
import { features } from "@/lib/engine/registry/feature";
import { providerFor } from "@/lib/engine/registry/provider";
import type { Aftermath } from "@/lib/engine/registry/rail";
import { railOf } from "@/lib/engine/registry/rails";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { type NewEvent, recordAbout } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { phaseOf } from "./moves";
import { postMovement } from "./postings";
import { reopenRetried } from "./retries";
import { type Movement, movementKind, parentOf, tableOf } from "./tables";
import { explainStatus, headline, isRetried, nameMovement } from "./words";

export interface Cause {
  actor: Actor;
  /** Set for something that is long over: it goes on the timeline at this time, and alarms nobody. */
  historic?: Date;
}

/** Puts an event on a movement's timeline and its parent's. */
export function recordOn(
  tx: Transaction,
  row: Movement,
  cause: Cause,
  event: Pick<NewEvent, "type" | "summary" | "detail">,
): Promise<void> {
  const type = `${movementKind(row.id)}.${event.type}`;
  return recordAbout(tx, row, cause.actor, { ...event, type, parentId: parentOf(row), createdAt: cause.historic });
}

export async function tellFeatures(tx: Transaction, row: Movement, cause: Cause, before?: Movement): Promise<void> {
  for (const feature of features.all()) await feature.follow?.(tx, row, cause, before);
}

/** The only writer of a status. The caller holds the row's lock, and has judged the move. */
export async function changeStatus(
  tx: Transaction,
  row: Movement,
  next: Standing & { at?: Date | null; summary?: string; captured?: number },
  cause: Cause,
  /** Other columns to write with it. */
  facts: Partial<Movement> = {},
): Promise<Movement> {
  const table = tableOf(row.id);
  const { status } = next;
  const standing = {
    status,
    statusReason: next.statusReason,
    statusDetail: next.statusDetail && maskDigits(next.statusDetail),
    statusAt: notAfterNow(next.at),
  };
  const rail = railOf(row);
  const columns = { ...facts, ...standing, ...(await rail.beforeChange?.(tx, row, standing, next.captured)) };
  await updateRow(tx, table, row.id, columns);

  const changed = { ...row, ...columns } as Movement;
  if ([row.status, status].some((each) => phaseOf(each) === "moved")) await postMovement(tx, changed);
  await tellFeatures(tx, changed, cause, row);
  await report(tx, changed, cause, { summary: next.summary, ...(await rail.afterChange?.(tx, row, changed)) });
  await rail.afterReport?.(tx, changed);
  return changed;
}

/** Puts a new status on the timeline, and under Needs attention if it is trouble that no retry will mend. */
async function report(
  tx: Transaction,
  row: Movement,
  cause: Cause,
  { summary: given, retryAt = null, explain, quiet }: Aftermath & { summary?: string },
): Promise<void> {
  const kind = movementKind(row.id);
  const { status, statusReason } = row;
  const voided = statusReason === VOIDED;
  const troubled = !voided && (status === "paused" || status === "failed" || status === "reversed");
  const accepted = status === "pending" ? `was accepted by ${(await providerFor(tx, row)).name}` : undefined;
  const summary = given ?? (voided ? `${nameMovement(kind, row)} was voided` : headline(kind, row, status, accepted));
  const explained = troubled || explain || (status === "pending" && statusReason !== null);
  const advice = explained ? explainStatus(kind, { ...row, retryAt }) : null;
  await Promise.all([
    recordOn(tx, row, cause, { type: status, summary, detail: advice }),
    resolveAttention(tx, row.id, status === "reversed" ? ["paused", "failed", "unsettled"] : ["paused", "failed"]),
  ]);
  if (status === "cancelled" && kind !== "payment") await reopenRetried(tx, kind, row.id);
  if (troubled && !retryAt && !quiet && !isRetried(row) && (!cause.historic || status === "paused")) {
    await raiseAttention(tx, row, { kind: status, title: `${summary} (${row.reference})`, advice: advice ?? "" });
  }
}
