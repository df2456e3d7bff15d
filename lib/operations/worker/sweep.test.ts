import { eq, sql } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { fromNow, MINUTE, now, setClock } from "@/lib/base/clock";
import { instructionsOf, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { sweep } from "./sweep";

withStack({ worker: false });

test("a sweep leaves a waiting job untouched, and replaces one that is lost or held", async () => {
  const { payout } = await newMerchant({ webhooks: false });
  const keyOf = async (id) => `send_instruction:${(await instructionsOf(id))[0].id}`;
  const keys = await Promise.all(["10", "20", "30"].map(async (amount) => keyOf(await payout(amount))));
  const [, lost, held] = keys;
  await db().execute(sql`delete from graphile_worker._private_jobs where key = ${lost}`);
  await db().execute(sql`
    update graphile_worker._private_jobs set locked_at = now(), locked_by = 'gone', attempts = 1 where key = ${held}`);

  const later = fromNow(MINUTE);
  setClock(() => later);
  await sweep();
  await sweep();

  for (const key of keys) {
    const jobs = await db().execute(sql`select locked_at, revision from graphile_worker.jobs where key = ${key}`);
    expect(jobs).toEqual([{ locked_at: null, revision: 0 }]);
  }
});

test("a sweep updates nothing while nothing is due, and the next one takes what has become due", async () => {
  const { connection } = await newMerchant({ webhooks: false });
  const time = now();
  setClock(() => time);
  await sweep();
  const update = vi.spyOn(db(), "update");
  onTestFinished(() => update.mockRestore());
  await sweep();
  expect(update).not.toHaveBeenCalled();

  await db().execute(sql`delete from graphile_worker._private_jobs`);
  await db().update(connections).set({ floatDueAt: time }).where(eq(connections.id, connection.id));
  await sweep();
  const keys = await db().execute(sql`select key from graphile_worker.jobs`);
  expect(keys).toContainEqual({ key: `refresh_float:${connection.id}` });
});
