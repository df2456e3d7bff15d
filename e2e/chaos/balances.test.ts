import { expect, test } from "vitest";
import { db } from "@/db/client";
import { createCollection } from "@/lib/billing/collections/create";
import { openPeriods } from "@/lib/billing/collections/open-periods";
import { pollStatus } from "@/lib/engine/status/poll";
import { balancesAt } from "@/lib/ledger/balances";
import { post } from "@/lib/ledger/post";
import { intercept } from "@/test/intercept";
import { activeMandate, mandateRow, onEdition } from "@/test/mandates";
import { key, newMerchant, row, send } from "@/test/merchant";
import { newCollector } from "@/test/runs";
import { sandbox, withStack } from "@/test/stack";
import { readBalances } from "./balances";
import { bankTheDay, book, bookFees, FEES } from "./bookkeeper";
import { compare } from "./compare";

withStack({ worker: false });

const businessOf = ({ ctx, client, connection }) => ({
  ctx,
  control: sandbox.control,
  clientId: client.id,
  connectionId: connection.id,
});

async function differences(business) {
  const balances = await readBalances(sandbox.url, [business]);
  return compare({ asked: [], ours: [], theirs: [], accounts: [], balances }).violations.map(({ subject }) => subject);
}

async function ended(id) {
  await send(id);
  await sandbox.control("clock", { advanceSeconds: 1 });
  await pollStatus(id);
  expect(await row(id)).toMatchObject({ status: "succeeded" });
  return id;
}

test("the ledger has the sandbox's balances once a settlement of every kind of payment is booked", async () => {
  const m = await newCollector(2);
  const business = businessOf(m);
  await onEdition(m, {});
  await sandbox.control("clients", { id: m.client.id, ...FEES });
  await book(business, "opening", "250000");

  await m.release(await m.build(), "sftp").then(send);
  await m.debits("collect");
  const held = [await m.paid("100"), ...m.waiting.map(({ id }) => id)];
  for (const kind of ["card", "capitec"]) {
    const terms = kind === "card" ? { frequency: "", amount: "" } : {};
    const mandateId = await activeMandate(m, kind, terms);
    const period = kind === "card" ? undefined : (await openPeriods(m.ctx, await mandateRow(mandateId)))[0].key;
    const id = await ended((await createCollection(m.ctx, { ...key(), mandateId, amount: "499", period })).id);
    const refund = await ended(await m.refund(id, "40"));
    held.push(id, ...(kind === "card" ? [refund] : []));
  }
  await bankTheDay(business);
  await m.debits("unpaid", { reference: m.waiting[0].id });
  expect(await differences(business)).not.toEqual([]);

  await bookFees(business);
  expect(await differences(business)).toEqual([]);
  // R 2.50 and 2.95% of the card; the debit that came back is owed.
  expect(await balancesAt(db(), m.ctx)).toMatchObject({ fees: 17_22, clearing: -499_00, float: 257_850_12 });
  for (const id of held) expect((await row(id)).settlementId).toMatch(/^\w+$/);

  const stray = { ...m.connection, id: "stray", connectionId: m.connection.id };
  await db().transaction((tx) => post(tx, stray, { payout: { amount: 1, at: new Date() } }));
  expect(await differences(business)).toEqual([`float of ${m.connection.id}`]);
});

test("with no intermediary account, a bank payment goes straight to the bank, until Stitch has word of its funds", async () => {
  const m = await newMerchant({ webhooks: false, client: { float: null } });
  const id = await m.paid("100");
  expect(await balancesAt(db(), m.ctx)).toMatchObject({ bank: 100_00, clearing: 0 });
  expect(await differences(businessOf(m))).toEqual([]);

  intercept("GetPaymentRequest", async (real) => {
    const answer = await real();
    answer.data.node.paymentConfirmation = { __typename: "PaymentPending" };
    return answer;
  });
  await pollStatus(id);
  expect(await balancesAt(db(), m.ctx)).toMatchObject({ bank: 0, clearing: 100_00 });
});
