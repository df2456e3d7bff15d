import { expect, test } from "vitest";
import { db } from "@/db/client";
import { newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { fillInBulk } from "./bulk";

withStack({ worker: false });

test("a bulk fill leaves the schema as it was, and the rows that the triggers would have written", async () => {
  const sql = db().$client;
  const lines = async (from: string) =>
    (await sql.unsafe(`select t::text from (${from}) t order by 1`).values()).flat();
  const schema = () =>
    lines(`select indexdef from pg_indexes union all select conname || pg_get_constraintdef(oid) from pg_constraint`);
  const derived = async () => ({
    terms: await lines("select * from search_terms"),
    entries: await lines("select * from entries"),
    totals: await lines(`select day, kind, method, reason, sum(count), sum(amount) from daily_totals
      group by 1, 2, 3, 4 having sum(count) > 0`),
    refunded: await lines("select id, refunded, refunding, refund_count from payments"),
  });
  const { ctx, connection } = await newMerchant({ webhooks: false });
  const before = await schema();
  await fillInBulk(process.env.DATABASE_URL, { ...ctx, connectionId: connection.id, payments: 2000 });
  expect(await schema()).toEqual(before);
  const filled = await derived();
  expect(filled.refunded).toHaveLength(2000);

  await sql.begin(async (tx) => {
    for (const table of ["customers", "payments", "refunds"])
      await tx.unsafe(`create temp table old_${table} as table ${table}`);
    await tx.unsafe(`
      delete from refunds; delete from payments; delete from customers; delete from entries where id not like 'set%';
      delete from search_terms where source in ('customers', 'payments', 'refunds');
      update old_payments set refunded = 0, refund_count = 0;
      insert into customers table old_customers; insert into payments table old_payments; insert into refunds table old_refunds`);
  });
  expect(await derived()).toEqual(filled);
});
