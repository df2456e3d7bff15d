import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { settlements } from "@/db/schema/settlements";
import { explainLines } from "@/lib/books/explanations/explain";
import { restartPass } from "@/lib/books/provider-import/schedule";
import { listSettlements } from "@/lib/books/settlements/list";
import { getBankLine } from "@/lib/books/statements/get";
import { importStatement } from "@/lib/books/statements/import";
import { listBankLines } from "@/lib/books/statements/list";
import { key, newMerchant } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { finishImport } from "./finish-import";
import { getMonthEnd } from "./month";

withStack({ worker: false });

function upload(ctx, ...rows) {
  const file = new Blob([`Date,Description,Amount\n${rows.join("\n")}\n`]);
  return importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file });
}

test("a month counts its own lines, and each line leads to the next that is unmatched", async () => {
  const { ctx, as } = await newMerchant({ webhooks: false });
  await upload(ctx, ...["01-31", "02-01", "02-28", "03-01"].map((day) => `2026-${day},Fee,-1.00`));
  const ids = (await listBankLines(ctx, {})).rows.map(({ id }) => id);
  await explainLines(ctx, { id: ids[1], meaning: "fee" });

  expect(await getMonthEnd(as("viewer"), { month: "2026-02" })).toMatchObject({
    to: "2026-02-28",
    open: false,
    lines: { count: 2, unmatched: 1, firstDay: "2026-02-01", lastDay: "2026-02-28" },
  });
  expect((await getMonthEnd({ ...ctx, mode: "live" }, { month: "2026-02" })).lines.count).toBe(0);
  await expect(getMonthEnd(ctx, { month: "2026-13" })).rejects.toMatchObject({ code: "invalid" });
  const next = await Promise.all(ids.map(async (id) => (await getBankLine(ctx, id)).nextId));
  expect(next).toEqual([ids[2], ids[2], ids[3], ids[0]]);
});

test("a payment is left to do until it is settled, and its settlement until it has a line and adds up", async () => {
  const { ctx, client, connection, paid } = await newMerchant({ webhooks: false });
  await paid("75");
  expect(await getMonthEnd(ctx, {})).toMatchObject({ open: true, unsettled: { count: 1, total: 75_00 } });

  await sandbox.control("clock", { advanceSeconds: 10 });
  const [{ reference }] = (await sandbox.control("settle", { clientId: client.id })).data;
  await sandbox.control("clock", { advanceSeconds: 10 });
  await restartPass(db(), connection, {});
  await finishImport(connection.id);
  expect((await getMonthEnd(ctx, {})).unsettled.count).toBe(0);

  // Already March in Johannesburg.
  const createdAt = new Date("2026-02-28T22:30:00Z");
  const change = (to) => db().update(settlements).set(to).where(eq(settlements.reference, reference));
  await change({ createdAt, statusAt: createdAt });
  const left = async (month) => (await getMonthEnd(ctx, { month })).settlements;
  const listed = async (only) => (await listSettlements(ctx, { only })).rows.length;
  expect((await left("2026-02")).count).toBe(0);
  expect(await left("2026-03")).toEqual({ count: 1, unmatched: 1, different: 0 });
  expect([await listed("unmatched"), await listed("different")]).toEqual([1, 0]);

  await upload(ctx, `2026-03-01,STITCH ${reference},75.00`);
  await change({ amount: 74_00 });
  expect(await left("2026-03")).toEqual({ count: 1, unmatched: 0, different: 1 });
  expect([await listed("unmatched"), await listed("different")]).toEqual([0, 1]);
});
