import type { Transaction } from "@/db/client";
import { raiseAttention } from "@/lib/attention/items";
import { recordOn } from "@/lib/status/change";
import { reporter } from "@/lib/status/observe";
import { type Movement, movementKind } from "@/lib/status/tables";
import { nameMovement } from "@/lib/status/words";

/** Stitch cannot be asked which is right, so a person must. */
export async function reportConflict(tx: Transaction, row: Movement, what: string): Promise<"conflict"> {
  const title = `${nameMovement(movementKind(row.id), row)} differs at Stitch`;
  const advice = `${what} Ask Stitch's support which is right, and check that the customer has not paid, or been refunded, twice.`;
  await recordOn(tx, row, { actor: reporter("webhook") }, { type: "conflict", summary: title, detail: advice });
  await raiseAttention(tx, row, { kind: "conflict", title, advice });
  return "conflict";
}
