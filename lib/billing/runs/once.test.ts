import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { DAY, setClock } from "@/lib/base/clock";
import { cancelCollection } from "@/lib/billing/collections/cancel";
import { collectMandate } from "@/lib/billing/collections/collect";
import { createCollection } from "@/lib/billing/collections/create";
import { reviewCollection } from "@/lib/billing/collections/review";
import { setRetryPolicy } from "@/lib/billing/collections/set-policy";
import { claim } from "@/lib/engine/outbox/lease";
import { explainStatus } from "@/lib/engine/status/words";
import { needsPerson, on } from "@/test/collections";
import { activeMandate, mandateRow } from "@/test/mandates";
import { attentionOf, instructionsOf, key, row, send } from "@/test/merchant";
import { newCollector, outputFile, replyFile } from "@/test/runs";
import { withStack } from "@/test/stack";
import { watchRun } from "./watch";

withStack({ worker: false });

const inDays = (days) => setClock(() => new Date(Date.now() + days * DAY));
const setStatus = (id, status) => db().update(mandates).set({ status }).where(eq(mandates.id, id));

/** Runs the scheduler, and returns the mandate's collections. */
async function look(mandateId) {
  await collectMandate(mandateId);
  return db()
    .select()
    .from(payments)
    .where(eq(payments.mandateId, mandateId))
    .orderBy(payments.periodKey, payments.attempt);
}

/** A collection that has failed for want of funds, and its retry. */
async function retried() {
  const m = await newCollector(1);
  const [first] = m.waiting;
  await setRetryPolicy(m.ctx, { times: 1, daysApart: 1 });
  await send(await m.release(await m.build(), "sftp"));
  await m.debits("fail", { reason: "INSUFFICIENT_FUNDS" });
  expect(await look(first.mandateId)).toMatchObject([{ status: "failed", retryAt: expect.any(Date) }]);
  inDays(2);
  const [, retry] = await look(first.mandateId);
  return { m, first, retry };
}

test("a DebiCheck failure is retried in a later run, under a nonce of its own", async () => {
  const { m, first, retry } = await retried();
  expect(retry).toMatchObject({ status: "queued", attempt: 2, periodKey: first.periodKey, amount: first.amount });
  expect(retry.nonce).not.toBe(first.nonce);
  await m.downloaded();
  await m.upload(outputFile(m.client.id, [[retry.id, "SUCCESS"]]));
  expect(await look(first.mandateId)).toMatchObject([{ status: "failed" }, { status: "succeeded" }]);
  expect(await attentionOf(first.id)).toEqual([]);
});

test("a file that waits is not sent once the attempt that it retries has succeeded", async () => {
  const { m, first } = await retried();
  const id = await m.release(await m.build(), "sftp");
  await m.upload(outputFile(m.client.id, [[first.id, "SUCCESS"]]));
  await send(id);
  expect(await m.run(id)).toMatchObject({ status: "failed", problem: expect.stringContaining("did not fail") });
  expect(await look(first.mandateId)).toMatchObject([{ status: "succeeded" }, { status: "cancelled" }]);
});

test("a collection whose file may have reached Stitch is never replaced, and a late reply is believed", async () => {
  const m = await newCollector(1);
  const [{ id, mandateId }] = m.waiting;
  const runId = await m.release(await m.build(), "sftp");
  // A sender died in mid-send, and the server shows no file.
  await claim((await instructionsOf(runId))[0].id);
  await setStatus(mandateId, "paused");
  inDays(1);
  await send(runId);
  expect(await m.run(runId)).toMatchObject({ status: "failed", problem: expect.stringContaining("may have reached") });

  await look(mandateId);
  await setStatus(mandateId, "active");
  expect(await look(mandateId)).toMatchObject([{ status: "cancelled" }]);
  expect(explainStatus("payment", await row(id))).toContain("could still be collected");
  expect(await attentionOf(id)).toEqual(["conflict"]);

  const { periodKey } = await row(id);
  const again = { mandateId, amount: "499", period: periodKey };
  await expect(createCollection(m.ctx, { ...key(), ...again })).rejects.toThrow("may have reached Stitch");
  await createCollection(m.ctx, { ...key(), ...again, notCollected: id });
  expect(await attentionOf(id)).toEqual([]);
  await m.upload(replyFile(m.client.id, runId, [["D", 6, id]]));
  expect(await look(mandateId)).toMatchObject([{ status: "submitted", runId }, { status: "cancelled" }]);
});

test("a file that accepts a collection that a person cancelled is a conflict", async () => {
  const m = await newCollector(1);
  const [{ id, mandateId, periodKey }] = m.waiting;
  const runId = await m.downloaded();
  await m.upload(replyFile(m.client.id, runId, [["H", 4, "", "INVALID_SUBMISSION_DATE"]]));
  await cancelCollection(m.ctx, id);
  const again = { ...key(), mandateId, amount: "499", period: periodKey };
  await expect(reviewCollection(m.ctx, again)).rejects.toThrow("may have reached Stitch");
  await m.upload(replyFile(m.client.id, runId, [["D", 6, id]]));
  expect([await m.statuses(), await attentionOf(id)]).toEqual([["submitted"], ["conflict"]]);
});

test.each([
  ["first", [undefined, "INVALID_COLLECTION_DATE"]],
  ["last", ["INVALID_COLLECTION_DATE", undefined]],
])("when replies disagree and the one that accepts comes %s, the period stays taken", async (_, reasons) => {
  const m = await newCollector(1);
  const [{ id, mandateId, periodKey }] = m.waiting;
  const runId = await m.downloaded();
  for (const reason of reasons) await m.upload(replyFile(m.client.id, runId, [["D", 6, id, reason]]));
  expect([await m.statuses(), await attentionOf(id)]).toEqual([["submitted"], ["conflict"]]);
  await expect(createCollection(m.ctx, { ...key(), mandateId, amount: "499", period: periodKey })).rejects.toThrow(
    "being collected",
  );
});

test("an earlier run's reply does not fail a collection that has gone in a later one", async () => {
  const m = await newCollector(1);
  const [{ id }] = m.waiting;
  const earlier = await m.downloaded();
  await m.upload(replyFile(m.client.id, earlier, [["H", 4, "", "INVALID_SUBMISSION_DATE"]]));
  const runId = await m.downloaded();
  await m.upload(replyFile(m.client.id, earlier, [["D", 6, id, "INVALID_COLLECTION_DATE"]]));
  expect(await row(id)).toMatchObject({ status: "pending", runId });
});

test("a rejection that names nothing is not pinned on the only open run", async () => {
  const m = await newCollector(1);
  const id = await m.downloaded();
  const text = "RECORD_TYPE,LINE,ID,STATUS,ERROR_CODE,ERROR_REASON\nH,4,,FAILED,X,BATCH_REFERENCE_REQUIRED\n";
  await expect(m.upload(text)).rejects.toThrow("does not say which run");
  expect(await m.statuses()).toEqual(["pending"]);
  await m.upload(text, { name: `reply-${(await m.run(id)).fileName}` });
  expect((await m.run(id)).status).toBe("rejected");
});

test("a late collection is not moved onto the next one's day", async () => {
  // A run of Wednesday 29 May 2041 can first collect on Monday 3 June, which is June's own day.
  on("2041-04-21");
  const m = await newCollector(0);
  const id = await activeMandate(m, "debicheck", { day: "3", start: "2041-05-01" });
  on("2041-04-25");
  await look(id);
  on("2041-05-24");
  const [may] = await look(id);
  on("2041-05-29");
  expect(await m.run(await m.build())).toMatchObject({ count: 1 });
  expect([(await row(may.id)).status, await needsPerson(m)]).toEqual(["cancelled", true]);
});

test("collections that are nearly due raise one item, in a draft or not, until they are sent or cancelled", async () => {
  on("2041-01-08");
  const m = await newCollector(0);
  const [a, b] = [await m.queue({ day: "17" }), await m.queue({ day: "17" })];
  const id = await m.build();
  const c = await m.queue({ day: "18" });
  const alerts = async (day, ...collections) => {
    on(day);
    for (const { mandateId } of collections) await look(mandateId);
    return attentionOf(m.connection.id);
  };
  expect(await alerts("2041-01-13", a, b, c)).toEqual([]);
  expect((await mandateRow(a.mandateId)).collectAt).toEqual(new Date("2041-01-13T22:00:00Z"));
  expect(await alerts("2041-01-14", a, b, c)).toEqual(["missed"]);
  await watchRun(await m.release(id, "download"));
  expect(await attentionOf(m.connection.id)).toEqual([]);

  expect(await alerts("2041-01-15", c)).toEqual(["missed"]);
  await cancelCollection(m.ctx, c.id);
  expect(await attentionOf(m.connection.id)).toEqual([]);
});
