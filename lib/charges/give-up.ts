import { lt } from "drizzle-orm";
import { db } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { resolveAttention } from "@/lib/attention/items";
import { fromNow, MINUTE } from "@/lib/clock";
import { AppError } from "@/lib/errors";
import { closeInstruction } from "@/lib/instructions/close";
import { changeStatus } from "@/lib/status/change";
import { pollForPerson } from "@/lib/status/check";
import { pollNow } from "@/lib/status/schedule";
import { lockMovement } from "@/lib/status/tables";

/** How long an unanswered charge may still be on its way through the provider. */
const PATIENCE = 10 * MINUTE;

/**
 * A person's judgement that an unanswered charge never happened. Paydesk looks once more first, and keeps
 * watching afterwards.
 */
export async function giveUpCharge(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "accounts.manage");
  const payment = await findOwned(db(), payments, ctx, id, "payment");
  if (payment.statusReason === "given_up") return;
  await pollForPerson(id);

  await db().transaction(async (tx) => {
    const row = await lockMovement(tx, id);
    if (payment.method !== "linked_account" || row.status !== "queued") {
      throw new AppError("conflict", `This payment is ${row.status}, so it is not waiting for an answer.`);
    }
    const which = { subjectId: id, kind: "payment.create" } as const;
    if (!(await closeInstruction(tx, which, "withdrawn", lt(instructions.uncertainAt, fromNow(-PATIENCE))))) {
      throw new AppError("conflict", "Stitch may still be working on it. Wait until ten minutes after it was sent.");
    }
    await changeStatus(tx, row, { status: "failed", statusReason: "given_up", statusDetail: null }, ctx);
    await resolveAttention(tx, id, ["failed"]);
    await pollNow(tx, id);
  });
}
