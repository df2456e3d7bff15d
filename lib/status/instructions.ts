import { MINUTE } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import type { Handler, Tracker } from "@/lib/instructions/handler";
import { ProviderError } from "@/lib/providers/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { changeStatus, recordOn } from "./change";
import { fetchObservation } from "./fetch";
import { observe } from "./observe";
import { pollNow } from "./schedule";
import { loadMovement, lockMovement, type Movement, movementKind, parentOf } from "./tables";
import type { Observation } from "./types";
import { nameMovement } from "./words";

export const MOVEMENTS: Tracker<Movement, Observation> = {
  load: loadMovement,
  lock: lockMovement,
  observe,
  name: (row) => nameMovement(movementKind(row.id), row),
  parentOf,
};

export type MovementHandler<Row extends Movement = Movement> = Handler<Row, Observation>;

/** An instruction that brings its row into being at the provider. */
export function creation<Row extends Movement>(
  handler: Pick<MovementHandler<Row>, "whenUncertain" | "send">,
): MovementHandler<Row> {
  return {
    ...handler,
    tracker: MOVEMENTS as Tracker<Row, Observation>,
    doubtRefusalsFor: 5 * MINUTE,
    find: ({ client, row }) => fetchObservation(client, row),
    async refused(tx, row, error) {
      const failure = { status: "failed", statusReason: error.code, statusDetail: error.message } as const;
      await changeStatus(tx, row, failure, { actor: PAYDESK });
    },
  };
}

/** An instruction that cancels its row at the provider. */
export function cancellation(cancel: (client: StitchClient, providerId: string) => Promise<void>): MovementHandler {
  const find: MovementHandler["find"] = async ({ client, row }) => {
    const seen = await fetchObservation(client, row);
    return seen?.status === "cancelled" ? seen : null;
  };
  return {
    tracker: MOVEMENTS,
    whenUncertain: "resend",
    doubtRefusalsFor: 0,
    find,
    async send(call) {
      await cancel(call.client, call.row.providerId ?? "");
      // The reply holds no status, and only the provider's word changes one.
      const seen = await find(call).catch(() => null);
      if (seen) return seen;
      throw new ProviderError("unknown", "unconfirmed", "Stitch took the cancellation, but does not show it yet.");
    },
    async refused(tx, row, error) {
      await recordOn(
        tx,
        row,
        { actor: PAYDESK },
        { type: "cancel_refused", summary: "Stitch would not cancel it", detail: error.message },
      );
      await pollNow(tx, row.id);
    },
  };
}
