import { db } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { changeAgreement, recordOnAgreement } from "@/lib/agreements/change";
import { hasEnded } from "@/lib/agreements/types";
import { now } from "@/lib/clock";
import { AppError } from "@/lib/errors";
import { withdrawInstruction } from "@/lib/instructions/close";
import { instruct } from "@/lib/instructions/instruct";
import { MANDATES } from "./kind";
import { lockOwnMandate, updateMandate } from "./load";
import { isStanding } from "./rules";

/** Ends a mandate that has not been granted: at once if it is certainly unsent, otherwise when Stitch says so. */
export async function cancelMandate(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "mandates.write");

  await db().transaction(async (tx) => {
    const row = await lockOwnMandate(tx, ctx, id);
    if (row.status === "cancelled") return;
    if (isStanding(row)) throw new AppError("conflict", "This mandate has been granted meanwhile. Revoke it instead.");
    if (hasEnded(row.status)) throw new AppError("conflict", `This mandate has already ended: it is ${row.status}.`);

    if (row.status === "queued") {
      if (!(await withdrawInstruction(tx, { subjectId: id, kind: "mandate.create" })))
        throw new AppError("conflict", "Stitch may already have this mandate. Wait for its answer, then try again.");
      await changeAgreement(
        tx,
        MANDATES,
        row,
        { status: "cancelled", statusReason: null, statusDetail: null },
        ctx.actor,
      );
    } else if (await instruct(tx, row, "mandate.cancel")) {
      // Should the customer's approval get in first, nothing is collected and it is revoked.
      await updateMandate(tx, row, { revokingAt: row.revokingAt ?? now(), revokeReason: "GENERAL" });
      await recordOnAgreement(tx, row, ctx.actor, {
        type: "cancel_requested",
        summary: "Asked Stitch to cancel the mandate",
      });
    }
  });
}
