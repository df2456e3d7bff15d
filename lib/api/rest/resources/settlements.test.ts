import { expect, test } from "vitest";
import { db } from "@/db/client";
import { setClock } from "@/lib/base/clock";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { readSettlement } from "@/lib/books/settlements/read";
import { newApi, rand } from "@/test/api";
import { expectHidden, listedIds, problem } from "@/test/api-checks";
import { newBooks } from "@/test/books";
import { newMerchant } from "@/test/merchant";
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
