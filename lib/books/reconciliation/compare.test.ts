import { eq } from "drizzle-orm";
import { afterEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { payouts } from "@/db/schema/payouts";
import { DAY, HOUR, setClock } from "@/lib/base/clock";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { force } from "@/test/books";
import { intercept, refusal } from "@/test/intercept";
import { attentionOf, newMerchant } from "@/test/merchant";
import { otherSystem } from "@/test/other-system";
import { sandbox, withStack } from "@/test/stack";
import { finishImport } from "./finish-import";
import { getComparison } from "./get";
import { listComparisons } from "./list";
import { compareNow, dueForComparison, startDailyComparison } from "./start";
import { compareStep } from "./step";

withStack({ worker: false });
afterEach(() => setClock(() => new Date()));

const later = (time) => setClock(() => new Date(Date.now() + time));

async function newBooks(days = 0) {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, client, connection } = merchant;
  if (days) await sandbox.control("history", { clientId: client.id, days });
  await restartPass(db(), connection, {});
  await finishImport(connection.id);
  async function compare() {
    await compareNow(ctx);
    const [{ id }] = (await listComparisons(ctx, {})).rows;
    // Two workers at once, as after a job that was queued twice.
    let more = true;
    while (more) more = (await Promise.all([compareStep(id), compareStep(id)])).includes(true);
    return getComparison(ctx, id);
  }
  return { ...merchant, compare };
}

test("books that agree have no differences, and a planted one of each kind is found", async () => {
  const books = await newBooks(14);
  later(HOUR);
  const clean = await books.compare();
  expect(clean).toMatchObject({ differences: [], attention: [] });
  expect(clean.comparison.gaps).toEqual({});
  expect(clean.comparison.comparedCount).toBeGreaterThan(40);

  const [a, b, c] = await db().select().from(payouts).where(eq(payouts.connectionId, books.connection.id));
  await force(a.id, { amount: a.amount + 1 });
  await force(b.id, { status: "reversed" });
  await db().update(payouts).set({ providerId: "unknown", nonce: null }).where(eq(payouts.id, c.id));
  const first = await books.compare();
  expect(Object.fromEntries(first.differences.map(({ providerId, kinds }) => [providerId, kinds]))).toEqual({
    [a.providerId]: ["amount"],
    [b.providerId]: ["status"],
    [c.providerId]: ["missing_here"],
    unknown: ["missing_there"],
  });

  const second = await books.compare();
  expect([await attentionOf(first.comparison.id), await attentionOf(second.comparison.id)]).toEqual([[], ["conflict"]]);
  expect((await getComparison(books.ctx, first.comparison.id)).differences).toHaveLength(4);
});

test("what is in flight is no difference until it has had time to arrive", async () => {
  const books = await newBooks();
  const providerId = await otherSystem(books).payout(50_00);
  await books.payout("60");
  expect((await books.compare()).differences).toEqual([]);
  later(HOUR);
  expect((await books.compare()).differences).toMatchObject([{ providerId, kinds: ["missing_here"] }]);
});

test("the report says which lists could not be compared", async () => {
  const { connection, compare } = await newBooks();
  const scopes = connection.scopes.filter((scope) => scope !== "client_refund");
  await db().update(connections).set({ scopes }).where(eq(connections.id, connection.id));
  const stop = intercept("ListDirectDeposits", () => refusal("FORBIDDEN", "Not enabled."));
  expect((await compare()).comparison.gaps).toEqual({
    refund: expect.stringContaining("client_refund"),
    deposit: expect.stringContaining("Not enabled"),
  });
  stop();
});

test("a connection is compared once a day, and only finance roles can start one", async () => {
  const { ctx, as, connection } = await newBooks();
  expect(await dueForComparison()).not.toContainEqual({ id: connection.id });
  later(DAY + HOUR);
  await startDailyComparison(connection.id);
  await startDailyComparison(connection.id);
  await compareNow(ctx);
  const { rows } = await listComparisons(as("viewer"), {});
  expect(rows).toHaveLength(1);
  await expect(compareNow(as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
  const stranger = await newMerchant({ webhooks: false });
  await expect(getComparison(stranger.ctx, rows[0].id)).rejects.toMatchObject({ code: "not_found" });
});
