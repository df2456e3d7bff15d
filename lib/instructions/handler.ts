import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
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
  /** The provider acts once however often this is sent. If not, the sender looks before it resends. */
  repeatable: boolean;
  send(call: Call<Row>): Promise<Observation>;
  /** The instruction's effect at the provider, or null if there is none. */
  find(call: Call<Row>): Promise<Observation | null>;
  /** The provider said no, and holds nothing of it. The row is locked. */
  refused(tx: Transaction, row: Row, error: ProviderError): Promise<void>;
}

/** An instruction that brings its row into being at the provider. */
export function creation<Row extends Movement>(handler: Pick<Handler<Row>, "repeatable" | "send">): Handler<Row> {
  return {
    ...handler,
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
    repeatable: true,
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
