import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { settlements } from "@/db/schema/settlements";
import { DAY, fromNow } from "@/lib/base/clock";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { getClearing } from "@/lib/books/settlements/clearing";
import { getSettlement } from "@/lib/books/settlements/get";
import { listSettlements } from "@/lib/books/settlements/list";
import { listUnsettled } from "@/lib/books/settlements/unsettled";
import { newMerchant } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { getDeposit } from "./get";
import { listDeposits } from "./list";

withStack({ worker: false });

test("a payment waits, by age, until it is settled with a direct deposit, and any difference shows", async () => {
  const { ctx, client, connection, paid, link } = await newMerchant({ webhooks: false });
  await link();
  const id = await paid("100");
  await db()
    .update(payments)
    .set({ statusAt: fromNow(-9 * DAY) })
    .where(eq(payments.id, id));
  expect((await getClearing(ctx)).ages.map(({ total }) => total)).toEqual([0, 0, 100_00, 0]);
  expect((await listUnsettled(ctx, { age: "month" })).rows).toMatchObject([{ id }]);
  expect((await listUnsettled(ctx, { age: "week" })).rows).toEqual([]);

  await sandbox.control("deposit", { clientId: client.id, quantity: "25.00", reference: "CASH" });
  await sandbox.control("clock", { advanceSeconds: 10 });
  await sandbox.control("settle", { clientId: client.id });
  await sandbox.control("clock", { advanceSeconds: 10 });
  for (const _ of [1, 2]) {
    await restartPass(db(), connection, {});
    await finishImport(connection.id);
  }
  const [settlement] = (await listSettlements(ctx, {})).rows;
  expect(settlement).toMatchObject({ amount: 125_00, difference: 0 });
  const { rows } = await listDeposits(ctx, { settlement: settlement.id });
  expect(rows).toMatchObject([{ amount: 25_00, reference: "CASH" }]);
  expect((await listUnsettled(ctx, {})).rows).toEqual([]);

  await db().update(settlements).set({ amount: 120_00 }).where(eq(settlements.id, settlement.id));
  expect((await getSettlement(ctx, settlement.id)).settlement.difference).toBe(-5_00);
  const stranger = await newMerchant({ webhooks: false });
  await expect(getDeposit(stranger.ctx, rows[0].id)).rejects.toMatchObject({ code: "not_found" });
});
