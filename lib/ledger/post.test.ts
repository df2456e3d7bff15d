import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { closings, postings } from "@/db/schema/ledger";
import { newId } from "@/lib/base/ids";
import { newRow } from "@/lib/platform/access/owned";
import { newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { activityIn, balancesAt } from "./balances";
import { post } from "./post";

withStack({ worker: false });

// 00:30 on 1 April in Johannesburg.
const at = new Date("2026-03-31T22:30:00Z");

async function books() {
  const { ctx } = await newMerchant();
  const source = { ...ctx, id: newId("line") };
  return {
    ctx,
    source,
    want: (wanted, withdrawnAt?) => db().transaction((tx) => post(tx, source, wanted, withdrawnAt)),
  };
}

test("a repeat adds nothing, and a change is a linked reversal and a new posting on the same day", async () => {
  const { ctx, want } = await books();
  const [first] = await want({ fee: { amount: 500, at } });
  expect(first).toMatchObject({ debit: "fees", credit: "clearing", amount: 500, day: "2026-04-01" });
  expect(await want({ fee: { amount: 500, at: new Date() } })).toEqual([]);

  expect(await want({ fee: { amount: -200, at: new Date(), credit: "bank" } })).toMatchObject([
    { debit: "clearing", credit: "fees", amount: 500, day: "2026-04-01", reversalOf: first.id },
    { debit: "bank", credit: "fees", amount: 200, day: "2026-04-01", reversalOf: null },
  ]);
  expect(await balancesAt(db(), ctx)).toMatchObject({ fees: -200, bank: 200, clearing: 0 });
  expect(await activityIn(db(), ctx, {})).toContainEqual({
    kind: "fee",
    debit: "fees",
    credit: "clearing",
    count: 0,
    amount: 0,
  });

  await want({}, new Date("2026-04-03T10:00:00Z"));
  expect(await balancesAt(db(), ctx, { to: "2026-04-02" })).toMatchObject({ bank: 200 });
  expect(await balancesAt(db(), ctx, { to: "2026-04-03" })).toMatchObject({ bank: 0 });
});

test("news of a closed month is booked on the first open day, and keeps its own time", async () => {
  const { ctx, want } = await books();
  await db()
    .insert(closings)
    .values({ ...newRow("closing", ctx), lastDay: "2026-04-30", report: {} });
  expect(await want({ top_up: { amount: 100, at } })).toMatchObject([{ day: "2026-05-01", happenedAt: at }]);
  expect(await balancesAt(db(), ctx, { to: "2026-04-30" })).toMatchObject({ float: 0 });
});

test("the database refuses to change or delete a posting", async () => {
  const { source, want } = await books();
  await want({ fee: { amount: 500, at } });
  const own = eq(postings.sourceId, source.id);
  for (const change of [
    db().update(postings).set({ amount: 1 }).where(own),
    db().delete(postings).where(own),
    db().execute(sql`truncate postings cascade`),
  ])
    await expect(change).rejects.toMatchObject({ cause: { message: "A posting cannot be changed or deleted" } });
});

test("any span of days adds up to its postings, whichever months it takes in whole or in part", async () => {
  const { ctx } = await books();
  const days = ["2025-12-31", "2026-01-01", "2026-01-15", "2026-01-31", "2026-02-01", "2026-02-28", "2026-03-01"];
  for (const [n, day] of days.entries()) {
    const source = { ...ctx, id: newId("line") };
    // Changed once, so that the day's total is also updated.
    for (const amount of [999, 2 ** n])
      await db().transaction((tx) => post(tx, source, { top_up: { amount, at: new Date(day) } }));
  }
  for (const from of [undefined, ...days]) {
    for (const to of [...days, "9999-12-31", undefined]) {
      const within = days.map((day, n) => (day >= (from ?? day) && day <= (to ?? day) ? 2 ** n : 0));
      const [{ amount = 0 } = {}] = await activityIn(db(), ctx, { from, to });
      expect(amount, `${from} to ${to}`).toBe(within.reduce((sum, each) => sum + each));
    }
  }
});
