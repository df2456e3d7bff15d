import { expect, test } from "vitest";
import { db } from "@/db/client";
import { checkLedger } from "@/lib/operations/doctor/ledger";
import { newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { readLedger } from "@/test/upgrade/ledger";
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
    ledger: await readLedger(sql),
    failures: await lines("select day, method, reason, sum(count), sum(amount) from daily_failures group by 1, 2, 3"),
    refunded: await lines("select id, refunded, refunding, refund_count from payments"),
  });
  const { ctx, connection } = await newMerchant({ webhooks: false });
  const before = await schema();
  await fillInBulk(process.env.DATABASE_URL, { ...ctx, connectionId: connection.id, payments: 2000 });
  expect(await schema()).toEqual(before);
  const filled = await derived();
  expect(filled.refunded).toHaveLength(2000);
  expect(await checkLedger()).toMatchObject([{ status: "ok" }]);
  const kinds = new Set(filled.ledger.days.map(({ kind }) => kind));
  expect(kinds).toEqual(new Set(["payment", "payment_reversal", "refund", "settlement", "fee"]));

  await sql.begin(async (tx) => {
    for (const table of ["customers", "payments", "refunds", "postings"])
      await tx.unsafe(`create temp table old_${table} as table ${table}`);
    await tx.unsafe(`
      delete from refunds; delete from payments; delete from customers;
      set local session_replication_role = replica;
      truncate postings, daily_postings, monthly_postings, daily_failures;
      reset session_replication_role;
      update old_postings set id = '', created_at = now(), day = now();
      insert into postings table old_postings;
      delete from search_terms where source in ('customers', 'payments', 'refunds');
      update old_payments set refunded = 0, refund_count = 0;
      insert into customers table old_customers; insert into payments table old_payments; insert into refunds table old_refunds`);
  });
  expect(await derived()).toEqual(filled);
});
