import { z } from "zod";
import { payments } from "@/db/schema/payments";
import { runs } from "@/db/schema/runs";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { connectionId } from "@/lib/connections/input";
import { ownConnection } from "@/lib/connections/load";
import { AppError, found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { requireCaughtUp } from "@/lib/recovery/held";
import { checkCollections, totalsOf, waitingFor } from "./check";
import { MAX_RUN_ROWS } from "./limits";
import { among, lockCollections, lockRuns } from "./lock";
import { recordOnRun } from "./record";
import { describeTotals } from "./words";

const schema = z.object({ idempotencyKey, connectionId });

/** Gathers a connection's waiting collections into a draft. */
export async function buildRun(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "collections.write");
  const request = parseInput(schema, input);
  return createOnce(ctx, "run", request, async (tx, id) => {
    const connection = await ownConnection(tx, ctx, request.connectionId);
    await requireCaughtUp(tx, connection.id);
    await lockRuns(tx, connection.id);
    const waiting = await lockCollections(tx, waitingFor(connection.id));
    const taken = (await checkCollections(tx, ctx, waiting)).slice(0, MAX_RUN_ROWS).map(({ payment }) => payment);
    if (taken.length === 0) {
      throw new AppError(
        "conflict",
        waiting.length === 0
          ? "No DebiCheck collection is waiting. Someone may just have built a run of them."
          : "None of the waiting collections can be sent. Check their mandates' terms and contract references.",
      );
    }

    const values = { ...newRow("run", ctx), id, connectionId: connection.id, ...totalsOf(taken) };
    const run = found(
      await tx
        .insert(runs)
        .values({ ...values, status: "draft" })
        .returning(),
      "run",
    );
    const ids = taken.map((payment) => payment.id);
    await tx.update(payments).set({ runId: id }).where(among(payments.id, ids));
    await recordOnRun(tx, run, ctx.actor, { type: "built", summary: `Built a run of ${describeTotals(run)}` });
  });
}
