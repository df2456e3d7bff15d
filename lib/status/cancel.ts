import { db } from "@/db/client";
import type { Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { AppError, found } from "@/lib/errors";
import { withdrawInstruction } from "@/lib/instructions/close";
import { instruct } from "@/lib/instructions/instruct";
import { awaitsCard, awaitsChoice } from "@/lib/payments/rules";
import { changeStatus, recordOn } from "./change";
import { MOVEMENT_TABLES, type Movement } from "./tables";
import type { Status } from "./types";

/**
 * Cancels at once what has certainly not been sent. Otherwise asks the provider, which allows it in one
 * status only; the row then changes when the provider says so. `whyNotAsk` is for a row that it has no call to cancel.
 */
export function cancelMovement(
  ctx: Context,
  kind: "payment" | "payout",
  id: string,
  cancellable: Status,
  whyNotAsk: string | null = null,
): Promise<void> {
  const table = MOVEMENT_TABLES[kind];
  return db().transaction(async (tx) => {
    const row = found(
      await tx
        .select()
        .from(table)
        .where(ownedRow(table, ctx, id))
        .for("no key update"),
      kind,
    ) as Movement;
    if (row.status === "cancelled") return;

    if (row.status === "queued" || awaitsChoice(row) || awaitsCard(row)) {
      if (row.status === "queued" && !(await withdrawInstruction(tx, { subjectId: id, kind: `${kind}.create` }))) {
        throw new AppError("conflict", `Stitch may already have this ${kind}. Wait for its answer, then try again.`);
      }
      await changeStatus(tx, row, { status: "cancelled", statusReason: null, statusDetail: null }, ctx);
    } else if (row.status !== cancellable) {
      throw new AppError("conflict", `This ${kind} is ${row.status}. Stitch cancels only one that is ${cancellable}.`);
    } else if (whyNotAsk) {
      throw new AppError("conflict", whyNotAsk);
    } else if (await instruct(tx, row, `${kind}.cancel`)) {
      await recordOn(tx, row, ctx, { type: "cancel_requested", summary: `Asked Stitch to cancel the ${kind}` });
    }
  });
}
