import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { MINUTE } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { ProviderError } from "@/lib/providers/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { changeStatus, recordOn } from "@/lib/status/change";
import { fetchObservation } from "@/lib/status/fetch";
import { pollNow } from "@/lib/status/schedule";
import type { Movement } from "@/lib/status/tables";
import type { Observation } from "@/lib/status/types";

export interface Call<Row> {
  client: StitchClient;
  connection: Connection;
  row: Row;
  nonce: string;
}

/** What the sender needs to know of one kind of instruction. */
export interface Handler<Row extends Movement = Movement> {
  /**
   * What to do after an attempt that may have taken effect.
   * - `resend`: the provider acts once however often it is sent.
   * - `look_then_resend`: it has no nonce, but a second one would move no money.
   * - `look_only`: it has no nonce and moves money, so finding nothing is for a person to judge.
   */
  whenUncertain: "resend" | "look_then_resend" | "look_only";
  /** How long after such an attempt a refusal is not believed, since that attempt may still be in progress. */
  doubtRefusalsFor: number;
  send(call: Call<Row>): Promise<Observation>;
  /** The instruction's effect at the provider, or null if there is none. */
  find(call: Call<Row>): Promise<Observation | null>;
  /** The provider said no, and holds nothing of it. The row is locked. */
  refused(tx: Transaction, row: Row, error: ProviderError): Promise<void>;
}

/** An instruction that brings its row into being at the provider. */
export function creation<Row extends Movement>(handler: Pick<Handler<Row>, "whenUncertain" | "send">): Handler<Row> {
  return {
    ...handler,
    doubtRefusalsFor: 5 * MINUTE,
    find: ({ client, row }) => fetchObservation(client, row),
    async refused(tx, row, error) {
      const failure = { status: "failed", statusReason: error.code, statusDetail: error.message } as const;
      await changeStatus(tx, row, failure, { actor: PAYDESK });
    },
  };
}

/** An instruction that cancels its row at the provider. */
export function cancellation(cancel: (client: StitchClient, providerId: string) => Promise<void>): Handler {
  const find: Handler["find"] = async ({ client, row }) => {
    const seen = await fetchObservation(client, row);
    return seen?.status === "cancelled" ? seen : null;
  };
  return {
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
