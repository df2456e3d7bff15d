import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { setClock } from "@/lib/base/clock";
import { getOverview } from "@/lib/books/overview/get";
import { changeStatus } from "@/lib/engine/status/change";
import { listPayments } from "@/lib/movements/payments/list";
import { allLists } from "@/lib/platform/resources/registry";
import { tallyList } from "@/lib/platform/resources/tally";
import { force } from "@/test/books";
import { newMerchant, row } from "@/test/merchant";
import { withStack } from "@/test/stack";

withStack({ worker: false });

const idsOf = (page) => page.rows.map(({ id }) => id);

test("pages neither skip nor repeat rows of the same instant, in either direction", async () => {
  const { ctx, link } = await newMerchant();
  setClock(() => new Date("2026-05-01T10:00:00.123Z"));
  const ids = (await Promise.all(Array.from({ length: 7 }, () => link()))).sort().reverse();

  const first = await listPayments(ctx, { limit: 3 });
  const second = await listPayments(ctx, { limit: 3, after: first.nextCursor });
  const third = await listPayments(ctx, { limit: 3, after: second.nextCursor });
  expect([first, second, third].flatMap(idsOf)).toEqual(ids);
  expect([first.previousCursor, third.nextCursor]).toEqual([null, null]);
  expect(await listPayments(ctx, { limit: 3, before: third.previousCursor })).toEqual(second);
  expect(await listPayments(ctx, { limit: 3, before: second.previousCursor })).toEqual(first);
});

test("a payment at 00:30 in Johannesburg is on that day, in filters and in totals", async () => {
  const { ctx, link } = await newMerchant();
  setClock(() => new Date("2026-04-30T22:30:00Z"));
  const payment = await row(await link());
  await db().transaction((tx) =>
    changeStatus(tx, payment, { status: "succeeded", statusReason: null, statusDetail: null }, ctx),
  );

  expect(idsOf(await listPayments(ctx, { from: "2026-05-01", to: "2026-05-01" }))).toEqual([payment.id]);
  expect(idsOf(await listPayments(ctx, { to: "2026-04-30" }))).toEqual([]);
  const { today, days } = await getOverview(ctx);
  expect(today).toMatchObject({ day: "2026-05-01", payment: { count: 1, amount: 10000 } });
  expect([days.length, days[0].day]).toEqual([30, "2026-04-02"]);
});

test("search takes text as text, and finds amounts as they are typed", async () => {
  const { ctx, link } = await newMerchant();
  const odd = await link({ reference: "50%_off'; --", amount: "20" });
  const plain = await link({ reference: "Café 50 off", amount: "1234.50" });
  const search = async (filters) => idsOf(await listPayments(ctx, filters));

  expect(await search({ q: "%_" })).toEqual([odd]);
  expect(await search({ q: "%_off';" })).toEqual([plain, odd]);
  expect(await search({ q: "_afé" })).toEqual([]);
  expect(await search({ q: "CAFÉ" })).toEqual([plain]);
  expect(await search({ q: "R1 234,50" })).toEqual([plain]);
  expect(await search({ min: "20", max: "20" })).toEqual([odd]);
  expect(await search({ status: "succeeded" })).toEqual([]);
});

test.each([
  { after: "junk" },
  { from: "2026-02-30" },
  { to: "0000-01-01" },
  { status: "fine" },
  { q: "a\0" },
  { min: "-1" },
  { limit: "1000" },
])("the filter %j is refused by name", async (filters) => {
  const error = await listPayments((await newMerchant()).ctx, filters).catch((caught) => caught);
  expect(Object.keys(error.fields)).toEqual(Object.keys(filters));
});

const summed = async (ctx, address) => {
  const { count, totals } = await tallyList(ctx, address);
  return [count, ...totals.map(({ currency, amount, label }) => `${currency} ${amount} ${label}`)];
};

test("a list's count and totals take in every page of what is filtered, and keep unlike amounts apart", async () => {
  const [{ ctx, link }, other] = [await newMerchant(), await newMerchant()];
  await other.link({ reference: "Blue mug" });
  const made = async (reference, amount, columns) => force(await link({ reference, amount }), columns);
  await made("Blue mug", "1", { status: "succeeded", refunded: 40 });
  await made("Blue cup", "2", { status: "succeeded" });
  await made("Blue jug", "4", { status: "failed" });
  await made("Red mug", "8", { status: "succeeded", funds: "unsettled" });
  await made("Red cup", "16", { status: "succeeded", currency: "USD" });
  await made("Red jug", "32", { status: "pending" });

  expect(
    await summed(ctx, `/transactions?limit=1&after=${(await listPayments(ctx, { limit: 1 })).nextCursor}`),
  ).toEqual([
    6,
    "ZAR 300 succeeded",
    "ZAR 40 of that refunded",
    "ZAR 800 never arrived",
    "ZAR 3200 in progress",
    "ZAR 400 unsuccessful",
    "USD 1600 succeeded",
  ]);
  expect(await summed(ctx, "/transactions?q=blue+amount:>1")).toEqual([2, "ZAR 200 succeeded", "ZAR 400 unsuccessful"]);
  expect(await summed(ctx, "/transactions?status=failed&q=red")).toEqual([0]);
  await expect(tallyList({ ...ctx, permissions: new Set() }, "/transactions")).rejects.toMatchObject({
    code: "forbidden",
  });

  // The ageing has totals of its own, and no filters.
  for (const { path } of allLists().filter(({ path }) => !path.includes(":id") && path !== "/invoices/ageing"))
    for (const search of ["", "?q=mug"]) expect((await tallyList(ctx, path + search)).count, path).toBeTypeOf("number");
});

test("counting stops after 10 000 rows, and gives up on a query that takes too long", async () => {
  const { ctx } = await newMerchant();
  const add = (from, to) =>
    db().execute(sql`insert into bank_lines (id, organization_id, mode, created_at, account, day, amount, description, format)
      select 'lin_' || lpad(n::text, 20, '0'), ${ctx.organizationId}, ${ctx.mode}, now(), 'Cheque', current_date,
        case when n = 1 then -7 else 2 end, 'Line', 'ofx'
      from generate_series(${from}::int, ${to}::int) n`);
  await add(1, 10_000);
  expect(await summed(ctx, "/reconciliation/lines")).toEqual([10_000, "ZAR 19998 in", "ZAR 7 out"]);
  await add(10_001, 10_001);
  expect(await summed(ctx, "/reconciliation/lines")).toEqual(["many"]);

  await db().transaction(async (tx) => {
    await tx.execute(sql`lock table bank_lines`);
    expect(await summed(ctx, "/reconciliation/lines")).toEqual(["unknown"]);
  });
});
