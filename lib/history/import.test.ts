import { expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { listAttention } from "@/lib/attention/list";
import { toQuantity } from "@/lib/money/format";
import { refundable } from "@/lib/payments/rules";
import { newMerchant, reaches } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { importHistory } from "./import";

withStack({ worker: true });

test("the sample history is the same here and in the sandbox, however often it is imported, and can be refunded", async () => {
  const merchant = await newMerchant();
  await sandbox.control("history", { clientId: merchant.client.id, days: 100 });
  await Promise.all([importHistory(merchant.connection), importHistory(merchant.connection)]);

  const words = { succeeded: "completed", failed: "error" };
  const paid = (await db().select().from(payments)).filter((payment) => payment.status === "succeeded");
  const ours = [...paid, ...(await db().select().from(refunds)), ...(await db().select().from(payouts))];
  expect(paid.length).toBeGreaterThan(200);
  expect(
    ours.map((row) => `${row.providerId} ${toQuantity(row.amount)} ${words[row.status] ?? row.status}`).sort(),
  ).toEqual((await sandbox.movements()).map((line) => `${line.id} ${line.quantity} ${line.status}`).sort());
  expect((await listAttention(merchant.ctx, {})).rows).toEqual([]);

  const partly = paid.find((payment) => payment.refunded > 0 && refundable(payment) > 0);
  await merchant.refund(partly.id, toQuantity(refundable(partly)));
  await reaches(partly.id, { refunded: partly.amount });
});
