import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { setClock } from "@/lib/base/clock";
import { changeStatus } from "@/lib/engine/status/change";
import { postMovement } from "@/lib/engine/status/postings";
import { lockMovement, tableOf } from "@/lib/engine/status/tables";
import { newRow } from "@/lib/platform/access/owned";
import { updateRow } from "@/lib/platform/rows";
import { newMerchant } from "./merchant";

export const at = (time: string) => setClock(() => new Date(time));

/** Writes a movement's columns past the state machine, and keeps the ledger in step. */
export function force(id: string, columns: object) {
  return db().transaction(async (tx) => {
    await updateRow(tx, tableOf(id), id, columns);
    await postMovement(tx, await lockMovement(tx, id));
  });
}

/** A merchant whose movements can be given a status at any time, with no provider. */
export async function newBooks() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, connection } = merchant;

  async function becomes(id, status, time, statusReason = null) {
    at(time);
    await db().transaction(async (tx) =>
      changeStatus(tx, await lockMovement(tx, id), { status, statusReason, statusDetail: null }, ctx),
    );
    return id;
  }

  function paymentRow(values = {}) {
    const row = newRow("payment", ctx);
    const common = { connectionId: connection.id, currency: "ZAR", reference: "INV-1", payerReference: "INV-1" };
    return {
      ...row,
      ...common,
      providerId: row.id,
      amount: 10000,
      payerKind: "BankAccount",
      status: "pending",
      statusAt: row.createdAt,
      ...values,
    };
  }

  async function payment(values = {}) {
    const [row] = await db().insert(payments).values(paymentRow(values)).returning();
    await db().transaction((tx) => postMovement(tx, row));
    return row.id;
  }
  return { ...merchant, becomes, paymentRow, payment };
}
