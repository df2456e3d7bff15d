import { eq, is, sql } from "drizzle-orm";
import { getTableConfig, PgDialect, PgTable } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { newId } from "@/lib/base/ids";
import { checkLedger } from "@/lib/operations/doctor/ledger";
import { ACCOUNT, newMerchant, reaches, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { db } from "./client";
import { events } from "./schema/events";
import { payments } from "./schema/payments";
import { refunds } from "./schema/refunds";

withStack({ worker: true });

const refusal = (query) =>
  query.then(
    () => "accepted",
    (error) => error.cause.message,
  );

test("the database itself refuses what would break the books", async () => {
  const [merchant, other] = [await newMerchant(), await newMerchant()];
  const paymentId = await merchant.paid("100");
  const id = await merchant.refund(paymentId, "60");
  await reaches(id, { status: "succeeded" });
  const refund = await row(id);
  const copy = (changes) =>
    refusal(
      db()
        .insert(refunds)
        .values({ ...refund, id: newId("refund"), nonce: null, providerId: null, amount: 1, ...changes }),
    );

  expect(await copy({ amount: 4001 })).toContain("payments_refunds_within_captured");
  expect(await copy({ amount: 0 })).toContain("refunds_amount_positive");
  expect(await copy({ status: "done" })).toContain("refunds_status_known");
  expect(await copy({ nonce: refund.nonce })).toContain("refunds_nonce_key");
  expect(await copy({ providerId: refund.providerId })).toContain("refunds_provider_id_key");
  expect(await copy({ mode: "live" })).toContain("refunds_connection_fk");
  expect(await copy({ organizationId: other.ctx.organizationId, connectionId: other.connection.id })).toContain(
    "refunds_payment_fk",
  );
  expect(await refusal(db().update(payments).set({ status: "failed" }).where(eq(payments.id, paymentId)))).toContain(
    "within_captured",
  );
  expect(await copy({ amount: 4000, status: "submitted", nextPollAt: null })).toBe("accepted");
});

test("every status is held to the values of its type", async () => {
  const valuesIn = (text) => [...text.matchAll(/'(\w*)'/g)].map(([, value]) => value).sort();
  const declared = Object.values(import.meta.glob("./schema/*.ts", { eager: true }))
    .flatMap(Object.values)
    .flatMap((table) => (is(table, PgTable) ? getTableConfig(table).checks : []))
    .filter(({ name }) => name.endsWith("_known"))
    .map(({ name, value }) => [name, valuesIn(new PgDialect().sqlToQuery(value).sql)]);
  const held = await db().execute(sql`
    select conname as name, pg_get_constraintdef(oid) as text from pg_constraint where conname ~ '_known$'`);
  expect(Object.fromEntries(held.map(({ name, text }) => [name, valuesIn(text)]))).toEqual(
    Object.fromEntries(declared),
  );

  const statuses = await db().execute(sql`
    select table_name || '_' || column_name || '_known' as name from information_schema.columns
    where table_schema = 'public' and data_type = 'text' and column_name ~ '(^|_)(status|state|funds|outcome)$'
      -- The sign-in server's own value.
      and column_name <> 'session_state'`);
  expect(statuses.length).toBeGreaterThan(20);
  expect(statuses.filter((status) => !held.some(({ name }) => name === status.name))).toEqual([]);
});

test("the doctor finds a record that differs from its postings, and a total that does", async () => {
  const merchant = await newMerchant();
  const id = await merchant.paid("100");
  // After this, no news of it is left to change its postings.
  await reaches(id, { funds: "received" });
  expect(await checkLedger()).toMatchObject([{ status: "ok" }]);

  const [{ day }] = await db().execute(sql`select day::text from postings where source_id = ${id}`);
  const owner = `${merchant.ctx.organizationId} test`;
  for (const [table, where, name] of [
    ["payments", sql`id = ${id}`, id],
    ["monthly_postings", sql`connection_id = ${merchant.connection.id}`, `${owner} ${day.slice(0, 7)}`],
    ["daily_postings", sql`connection_id = ${merchant.connection.id}`, `${owner} ${day}`],
  ]) {
    const add = (cents) =>
      db().execute(sql`update ${sql.identifier(table)} set amount = amount + ${cents} where ${where}`);
    await add(1);
    expect(await checkLedger(), table).toMatchObject([{ status: "failed", details: expect.arrayContaining([name]) }]);
    await add(-1);
  }
});

test("the audit log cannot be changed", async () => {
  await newMerchant();
  for (const query of [
    db().update(events).set({ summary: "" }),
    db().update(events).set({ detail: null }),
    db().delete(events),
    db().execute(sql`truncate events`),
  ]) {
    expect(await refusal(query)).toBe("The audit log cannot be changed");
  }
});

test("no table holds a secret or a full account number in clear", async () => {
  const merchant = await newMerchant();
  await reaches(await merchant.payout("10", { save: true }), { status: "succeeded" });
  await reaches(await merchant.paid(), { funds: "received" });

  const tables = await db().execute(sql`select tablename from pg_tables where schemaname = 'public'`);
  const dump = JSON.stringify(
    await Promise.all(tables.map(({ tablename }) => db().execute(sql`select * from ${sql.identifier(tablename)}`))),
  );
  expect(dump).toContain(ACCOUNT.name);
  for (const secret of [ACCOUNT.accountNumber, "62005550100", merchant.client.secret, merchant.webhook.secret])
    expect(dump).not.toContain(secret);
});
