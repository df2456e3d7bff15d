import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import type { Mandate } from "@/db/schema/mandates";
import { now } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import type { Actor } from "@/lib/base/types/access";
import { REVOKE_REASONS, type RevokeReason } from "@/lib/base/types/mandates";
import { recordOnAgreement } from "@/lib/engine/agreements/change";
import { instruct } from "@/lib/engine/outbox/instruct";
import { authorize, type Context } from "@/lib/platform/access/context";
import { resolveAttention } from "@/lib/platform/attention/items";
import { lockOwnMandate, updateMandate } from "./load";
import { isStanding } from "./rules";
import { REVOKE_LABELS } from "./words";

const schema = z.object({ id: z.string("Choose a mandate."), reason: z.enum(REVOKE_REASONS, "Choose a reason.") });

/** Ends a granted mandate. Collecting stops now; its status changes when Stitch says so. */
export async function revokeMandate(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "mandates.write");
  const { id, reason } = parseInput(schema, raw);

  await db().transaction(async (tx) => {
    const row = await lockOwnMandate(tx, ctx, id);
    if (row.status === "revoked") return;
    if (!isStanding(row))
      throw new AppError("conflict", `This mandate is ${row.status}. Only one that was granted can be revoked.`);
    await askToRevoke(tx, row, reason, ctx.actor, `${REVOKE_LABELS[reason]}.`);
  });
  return { id };
}

/** For a locked mandate that stands. */
export async function askToRevoke(
  tx: Transaction,
  row: Mandate,
  revokeReason: RevokeReason,
  actor: Actor,
  detail: string,
): Promise<Mandate> {
  if (!(await instruct(tx, row, "mandate.revoke"))) return row;
  const revoking = await updateMandate(tx, row, {
    revokingAt: row.revokingAt ?? now(),
    revokeReason,
    collectAt: now(),
  });
  await resolveAttention(tx, row.id, ["terms"]);
  const summary = "Asked Stitch to revoke the mandate";
  await recordOnAgreement(tx, row, actor, { type: "revoke_requested", summary, detail });
  return revoking;
}
