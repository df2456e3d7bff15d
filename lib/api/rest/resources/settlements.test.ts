import { expect, test } from "vitest";
import { db } from "@/db/client";
import { setClock } from "@/lib/base/clock";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { readSettlement } from "@/lib/books/settlements/read";
import { createCustomer } from "@/lib/parties/customers/create";
import { newApi, rand } from "@/test/api";
import { expectHidden, listedIds, problem } from "@/test/api-checks";
import { force, newBooks } from "@/test/books";
import { key, newMerchant, row } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";

withStack({ worker: false });

test("a settlement adds up to its payments, and is its organization's alone", async () => {
  const { ctx, client, connection, paid } = await newMerchant({ webhooks: false });
  const payments = [await paid("10.50"), await paid("20")];
  await sandbox.control("clock", { advanceSeconds: 10 });
  await sandbox.control("settle", { clientId: client.id });
  await sandbox.control("clock", { advanceSeconds: 10 });
  await restartPass(db(), connection, {});
  await finishImport(connection.id);

  const api = await newApi(ctx, { scopes: ["settlements:read", "payments:read"] });
  const [id] = await listedIds(api, "/settlements");
  await readSettlement(id);
  const { body } = await api.get(`/settlements/${id}`);
  expect(body).toMatchObject({ status: "succeeded", amount: rand("30.50"), paymentCount: 2, difference: rand("0.00") });
  expect((await api.get(`/settlements?status=succeeded&q=${id}`)).body.data).toEqual([body]);
  expect(await listedIds(api, "/settlements?status=failed")).toEqual([]);
  expect((await listedIds(api, `/payments?settlementId=${id}`)).sort()).toEqual(payments.sort());
  await expectHidden(ctx, ["/settlements"], [["GET", `/settlements/${id}`]]);
});

test("the ledger gives every account's balance at the end of the organization's day", async () => {
  const { ctx, payment, payout, becomes } = await newBooks();
  await becomes(await payment({ amount: 10050 }), "succeeded", "2026-05-01T21:59:00Z");
  await becomes(await payout("20"), "succeeded", "2026-05-01T22:00:00Z");
  setClock(() => new Date());

  const api = await newApi(ctx, { scopes: ["ledger:read"] });
  async function balances(query, client = api) {
    const { data } = (await client.get(`/ledger/balances${query}`)).body;
    expect(data.map(({ account }) => account)).toEqual(ACCOUNTS);
    const open = data.filter(({ balance }) => balance.quantity !== "0.00");
    return Object.fromEntries(open.map(({ account, balance }) => [account, balance]));
  }
  const paid = { clearing: rand("100.50"), sales: rand("-100.50") };
  expect(await balances("?at=2026-04-30")).toEqual({});
  expect(await balances("?at=2026-05-01")).toEqual(paid);
  expect(await balances("")).toEqual({ ...paid, payouts: rand("20.00"), float: rand("-20.00") });
  expect(await balances("", await newApi({ ...ctx, mode: "live" }))).toEqual({});
  expect(problem(await api.get("/ledger/balances?at=2026-02-30"))).toEqual([400, "INVALID_PARAMETER", "at"]);
});

test("postings name their source and party, a correction is linked, and a customer's totals follow them", async () => {
  const { ctx, payment, payout, refund, becomes } = await newBooks();
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Sample Payer" });
  const id = await becomes(await payment({ customerId }), "succeeded", "2026-05-01T22:30:00Z");
  await becomes(await refund(id, "25"), "succeeded", "2026-05-03T10:00:00Z");
  await becomes(await payment({ customerId, status: "succeeded" }), "reversed", "2026-05-04T10:00:00Z");
  const paidOut = await becomes(await payout("20"), "succeeded", "2026-05-05T10:00:00Z");
  await force(id, { amount: 9000 });
  setClock(() => new Date());

  const api = await newApi(ctx, { scopes: ["ledger:read"] });
  const list = async (query) => (await api.get(`/ledger/postings?${query}`)).body.data;
  const own = (await list(`sourceId=${id}`)).toSorted((a, b) => a.number - b.number);
  const common = { kind: "payment", sourceId: id, sourceType: "payment", customerId, beneficiaryId: null };
  const corrected = { ...common, day: "2026-05-02", recordedAt: "2026-05-05T10:00:00.000Z" };
  expect(own).toMatchObject([
    { ...common, debit: "clearing", amount: rand("100.00"), happenedAt: "2026-05-01T22:30:00.000Z", reversalOf: null },
    { ...corrected, debit: "sales", amount: rand("100.00"), reversalOf: own[0].id },
    { ...corrected, debit: "clearing", amount: rand("90.00"), reversalOf: null },
  ]);
  const { beneficiaryId } = await row(paidOut);
  expect(await list("account=float")).toMatchObject([
    { kind: "payout", customerId: null, beneficiaryId },
    { kind: "refund", customerId },
  ]);
  expect(await list("kind=payment&from=2026-05-03&to=2026-05-03")).toHaveLength(1);

  const totals = `/customers/${customerId}/totals`;
  expect((await api.get(totals)).body).toEqual({ paid: rand("90.00"), paymentCount: 1, refunded: rand("25.00") });
  await expectHidden(ctx, ["/ledger/postings"], [["GET", totals]]);
});
