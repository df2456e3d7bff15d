import { expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { rereadSettlements, restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { listPayments } from "@/lib/movements/payments/list";
import { intercept } from "@/test/intercept";
import { attentionOf, newMerchant } from "@/test/merchant";
import { otherSystem } from "@/test/other-system";
import { sandbox, withStack } from "@/test/stack";
import { getSettlement } from "./get";
import { listSettlements } from "./list";
import { readSettlement } from "./read";

withStack({ worker: false });

/** A merchant whose one settlement, of three payments, Paydesk has seen as pending. */
async function pendingSettlement() {
  const merchant = await newMerchant({ webhooks: false });
  await restartPass(db(), merchant.connection, {});
  await finishImport(merchant.connection.id);
  for (const amount of [10_00, 20_00, 30_00]) await otherSystem(merchant).paid(amount);
  await sandbox.control("clock", { advanceSeconds: 10 });
  await sandbox.control("settle", { clientId: merchant.client.id });

  const status = { __typename: "SettlementPending" };
  const hold = (node) => Object.assign(node.status, { date: new Date().toISOString(), ...status });
  const stops = [
    intercept("ListSettlements", async (real) => {
      const answer = await real();
      hold(answer.data.client.list.edges[0].node);
      return answer;
    }),
    intercept("GetSettlement", async (real) => {
      const answer = await real();
      hold(answer.data.node);
      return answer;
    }),
    // So that the settlement is what names these payments first.
    intercept("ListPaymentRequests", () => ({ data: { client: { list: { edges: null, pageInfo: {} } } } })),
  ];
  await finishImport(merchant.connection.id);
  const [{ id }] = (await listSettlements(merchant.ctx, {})).rows;
  return { ...merchant, id, status, release: () => stops.map((stop) => stop()) };
}

test("each past settlement holds payments that add up to it, read a page at a time", async () => {
  const { ctx, client, connection, as } = await newMerchant({ webhooks: false });
  await sandbox.control("history", { clientId: client.id, days: 6 });
  intercept("ListSettledRequests", async (real, { after }) => {
    const answer = await real();
    const { edges } = answer.data.node.list;
    if (!after && edges?.length > 1) {
      answer.data.node.list = {
        edges: [edges[0]],
        pageInfo: { hasNextPage: true, endCursor: btoa(`cursor/${edges[0].node.id}`) },
      };
    }
    return answer;
  });
  await restartPass(db(), connection, {});
  await finishImport(connection.id);

  const { rows } = await listSettlements(as("viewer"), {});
  expect(rows.some(({ paymentCount }) => paymentCount > 1)).toBe(true);
  for (const { id, amount, paymentCount } of rows) {
    expect((await getSettlement(ctx, id)).held).toEqual({ total: amount, count: paymentCount });
  }
  const stranger = await newMerchant({ webhooks: false });
  await expect(getSettlement(stranger.ctx, rows[0].id)).rejects.toMatchObject({ code: "not_found" });
  await expect(getSettlement({ ...ctx, mode: "live" }, rows[0].id)).rejects.toMatchObject({ code: "not_found" });
  expect((await listSettlements(stranger.ctx, {})).rows).toEqual([]);
});

test("a settlement brings in payments that are not here yet, and is read until it is final", async () => {
  const { ctx, id, release, connection } = await pendingSettlement();
  expect((await getSettlement(ctx, id)).settlement).toMatchObject({ status: "pending", dueAt: expect.any(Date) });
  expect((await listPayments(ctx, { settlement: id })).rows).toHaveLength(3);

  release();
  await vi.waitFor(async () => {
    await readSettlement(id);
    expect((await getSettlement(ctx, id)).settlement).toMatchObject({ status: "succeeded", dueAt: null });
  }, 30_000);

  await rereadSettlements(db(), connection.id);
  intercept("ListSettledDeposits", (real) => rereadSettlements(db(), connection.id).then(() => real()));
  await readSettlement(id);
  expect((await getSettlement(ctx, id)).settlement.dueAt).not.toBeNull();
});

test("a settlement that fails needs attention, and an older status does not undo that", async () => {
  const { ctx, id, status, connection } = await pendingSettlement();
  Object.assign(status, { __typename: "SettlementFailed", settlementFailedReason: "invalid_account" });
  await readSettlement(id);
  Object.assign(status, { __typename: "SettlementSubmitted" });
  await finishImport(connection.id);

  expect((await getSettlement(ctx, id)).settlement).toMatchObject({
    status: "failed",
    statusReason: "invalid_account",
  });
  expect(await attentionOf(id)).toEqual(["failed"]);
});
