import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { now } from "@/lib/base/clock";
import { CURRENCY } from "@/lib/base/money/format";
import { nonceOf } from "@/lib/base/nonces";
import { instruct } from "@/lib/engine/outbox/instruct";
import { type Cause, recordOn } from "./change";
import { type Movement, movementKind } from "./tables";
import { headline } from "./words";

type Start = Pick<
  Movement,
  "id" | "organizationId" | "mode" | "connectionId" | "currency" | "status" | "statusAt" | "createdAt" | "nonce"
>;

/** The columns that every new movement starts with. Its nonce is fixed here. */
export function newMovement(id: string, connection: Pick<Connection, "id" | "organizationId" | "mode">): Start {
  const createdAt = now();
  return {
    id,
    organizationId: connection.organizationId,
    mode: connection.mode,
    connectionId: connection.id,
    currency: CURRENCY,
    status: "queued",
    statusAt: createdAt,
    createdAt,
    nonce: nonceOf(id),
  };
}

/** Write down, then send: a new row's instruction, job and audit event, in the row's own transaction. */
export async function queueMovement(tx: Transaction, cause: Cause, row: Movement): Promise<void> {
  const kind = movementKind(row.id);
  await instruct(tx, row, `${kind}.create`, row.nonce ?? undefined);
  await recordOn(tx, row, cause, { type: "created", summary: headline(kind, row, "queued") });
}
