import { eq } from "drizzle-orm";
import ssh2 from "ssh2";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { mandates } from "@/db/schema/mandates";
import { sftpAccounts } from "@/db/schema/runs";
import { DAY, setClock } from "@/lib/base/clock";
import { settings } from "@/lib/base/settings";
import { claimedBy } from "@/lib/billing/collections/call-off";
import { collectMandate } from "@/lib/billing/collections/collect";
import { revokeMandate } from "@/lib/billing/mandates/revoke";
import { voidDebt } from "@/lib/parties/debts/reduce";
import { dequeue, withoutJob } from "@/lib/platform/jobs/enqueue";
import { needsPerson, tidy } from "@/test/collections";
import { attentionOf, key, newMerchant, row, send } from "@/test/merchant";
import { newCollector } from "@/test/runs";
import { sandbox, withStack } from "@/test/stack";
import { buildRun } from "./build";
import { discardRun } from "./discard";
import { downloadRun } from "./download";
import { fetchFilesNow } from "./fetch";
import { getRun } from "./get";
import { listFiles, listRuns } from "./list";
import { isLoopback } from "./rules";
import { saveSftp } from "./save-sftp";
import { sendRun } from "./send";
import { withServerOf } from "./sftp-account";
import { uploadFile } from "./upload";
import { watchRun } from "./watch";

withStack({ worker: false });

const OTHER_KEY = `SHA256:${"A".repeat(43)}`;
const revoke = (m, index) => revokeMandate(m.ctx, { id: m.waiting[index].mandateId, reason: "GENERAL" });
const inDays = (days) => setClock(() => new Date(Date.now() + days * DAY));

test("a run goes by SFTP, is collected, and one collection comes back unpaid", async () => {
  const m = await newCollector();
  const id = await m.release(await m.build(), "sftp");
  await send(id);
  expect(await m.statuses()).toEqual(["pending", "pending"]);
  await m.debits("unpaid");
  expect([await m.statuses(), (await m.run(id)).status]).toEqual([["submitted", "submitted"], "accepted"]);
  await m.debits("collect");
  await m.debits("unpaid", { reference: m.waiting[1].id });
  expect([await m.statuses(), (await m.run(id)).status]).toEqual([["succeeded", "reversed"], "finished"]);
  expect([await attentionOf(m.waiting[1].id), await needsPerson(m)]).toEqual([[], true]);
  await fetchFilesNow(m.ctx, m.connection.id);
  expect((await listFiles(m.ctx, { run: id })).rows).toHaveLength(3);
});

test("after a lost connection the file is found, and not sent again", async () => {
  const m = await newCollector();
  const id = await m.release(await m.build(), "sftp");
  await sandbox.control("faults", { dropReplies: 1 });
  await send(id);
  expect((await m.run(id)).status).toBe("sending");
  await expect(discardRun(m.ctx, id)).rejects.toThrow("may already have");
  await send(id);
  expect((await m.run(id)).status).toBe("sent");
  await m.debits("collect");
  expect((await listFiles(m.ctx, {})).rows.map(({ kind }) => kind).sort()).toEqual(["output", "reply"]);
  expect(await m.movements("payment")).toHaveLength(2);
});

test("a download is always the same, and handing it in twice fails nothing", async () => {
  const m = await newCollector();
  const id = await m.downloaded();
  const { content } = await downloadRun(m.ctx, await m.release(id, "download"));
  expect((await downloadRun(m.ctx, id)).content).toEqual(content);
  await expect(discardRun(m.ctx, id)).rejects.toThrow("may already have");
  for (const name of ["a.csv", "b.csv"])
    await withServerOf(m.connection.id, (sftp) => sftp.deliver("/Outgoing", name, content));
  await m.debits("unpaid");
  expect(await m.statuses()).toEqual(["submitted", "submitted"]);
  await m.debits("collect");
  expect(await m.movements("payment")).toHaveLength(2);
});

test("two people building at once make one run, and discarding it frees its collections", async () => {
  const m = await newCollector();
  const builds = await Promise.allSettled(
    ["owner", "finance"].map((role) => buildRun(m.as(role), { ...key(), connectionId: m.connection.id })),
  );
  expect(builds.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const { rows } = await listRuns(m.ctx, {});
  expect(rows).toMatchObject([{ count: 2, amount: 99_800 }]);
  await expect(downloadRun(m.ctx, rows[0].id)).rejects.toThrow("no file");
  await discardRun(m.ctx, rows[0].id);
  expect(await m.run(await m.build())).toMatchObject({ count: 2 });
});

test("a run that changed since its review is not sent", async () => {
  const m = await newCollector();
  const id = await m.build();
  const { version } = await getRun(m.ctx, id);
  await revoke(m, 0);
  await expect(sendRun(m.ctx, { id, version, channel: "sftp" })).rejects.toMatchObject({ code: "changed" });
  expect(await m.statuses()).toEqual(["cancelled", "queued"]);
  expect(await m.run(await m.release(id, "download"))).toMatchObject({ status: "sent", count: 1, amount: 49_900 });
});

test("a draft loses the collections of mandates that stop, and is discarded with the last", async () => {
  const m = await newCollector();
  const id = await m.build();
  async function settle({ mandateId }) {
    await collectMandate(mandateId);
    expect(await withoutJob("fetch_files", [id])).toEqual([]);
    await dequeue(db(), [id]);
    await watchRun(id);
    return [await m.statuses(), (await listRuns(m.ctx, {})).rows[0]];
  }
  await revoke(m, 0);
  expect(await settle(m.waiting[0])).toMatchObject([["cancelled", "queued"], { status: "draft", amount: 49_900 }]);
  await db().update(mandates).set({ status: "paused" }).where(eq(mandates.id, m.waiting[1].mandateId));
  expect(await settle(m.waiting[1])).toMatchObject([["cancelled", "cancelled"], { status: "discarded" }]);
});

test("a day that is too near moves", async () => {
  const m = await newCollector(1);
  inDays(12);
  await m.build();
  expect(Date.parse((await row(m.waiting[0].id)).dueOn)).toBeGreaterThan(Date.now() + 14 * DAY);
});

test("a file waits out an outage, but not a revocation", async () => {
  const m = await newCollector();
  const id = await m.release(await m.build(), "sftp");
  await sandbox.kill();
  await send(id);
  await sandbox.restart();
  expect(await sandbox.control("sftp", { clientId: m.client.id })).toMatchObject({ fingerprint: m.server.fingerprint });
  expect((await m.run(id)).status).toBe("sending");
  await revoke(m, 0);
  await send(id);
  expect((await m.run(id)).status).toBe("failed");
  expect(await m.run(await m.build())).toMatchObject({ count: 1 });
});

test("a revocation after hand-over, and a result that never comes, reach a person", async () => {
  const m = await newCollector();
  const id = await m.downloaded();
  await revoke(m, 0);
  await watchRun(id);
  expect(await Promise.all([m.waiting[0].id, m.waiting[1].id, id].map(attentionOf))).toEqual([["conflict"], [], []]);
  inDays(20);
  await watchRun(id);
  expect(await attentionOf(id)).toEqual(["unsettled"]);
});

test("a server with another host key is refused before any credential is sent", async () => {
  const m = await newCollector(1);
  const logins = [];
  const hostKeys = [ssh2.utils.generateKeyPairSync("rsa", { bits: 2048 }).private];
  const other = new ssh2.Server({ hostKeys }, (client) =>
    client.on("error", () => {}).on("authentication", (login) => logins.push(login)),
  );
  await new Promise<void>((resolve) => other.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void other.close());
  await db().update(sftpAccounts).set({ port: other.address().port }).where(eq(sftpAccounts.id, m.connection.id));

  const id = await m.release(await m.build(), "sftp");
  await send(id);
  expect(await m.run(id)).toMatchObject({
    status: "failed",
    problem: expect.stringContaining(`not the pinned ${m.server.fingerprint}`),
  });
  expect(await row(m.waiting[0].id)).toMatchObject({ status: "queued", runId: null });
  await expect(fetchFilesNow(m.ctx, m.connection.id)).rejects.toThrow("host key");
  expect([logins, await attentionOf(m.connection.id)]).toEqual([[], ["no_status"]]);
});

test("settings are tested before they are saved, with a password or a key", async () => {
  const { ctx, server, client } = await newCollector(0);
  for (const [field, value] of Object.entries({ fingerprint: OTHER_KEY, password: "wrong", port: "0" }))
    await expect(saveSftp(ctx, { ...server, [field]: value })).rejects.toHaveProperty(["fields", field]);
  const pair = ssh2.utils.generateKeyPairSync("rsa", { bits: 2048 });
  await sandbox.control("sftp", { clientId: client.id, publicKey: pair.public });
  await expect(saveSftp(ctx, { ...server, method: "key", privateKey: pair.public })).rejects.toHaveProperty(
    "fields.privateKey",
  );
  await saveSftp(ctx, { ...server, method: "key", privateKey: pair.private });
  await fetchFilesNow(ctx, server.connectionId);
  expect(JSON.stringify(await db().select().from(sftpAccounts))).not.toMatch(/PRIVATE KEY/);
  expect(["127.0.0.1", "sftp.example"].map(isLoopback)).toEqual([true, false]);
});

test("a new host at a private address is refused before any connection, and one already in use still works", async () => {
  const { ctx, server } = await newCollector(0);
  const allowed = settings().PAYDESK_ALLOWED_NETWORKS;
  settings().PAYDESK_ALLOWED_NETWORKS = [];
  onTestFinished(() => {
    settings().PAYDESK_ALLOWED_NETWORKS = allowed;
  });
  await expect(saveSftp(ctx, { ...server, host: "localhost" })).rejects.toThrow("private or reserved");
  await expect(saveSftp(ctx, server)).resolves.toEqual({ id: server.connectionId });
});

test("other organizations find nothing, and each role does only its part", async () => {
  const m = await newCollector(1);
  const [id, connectionId] = [await m.build(), m.connection.id];
  const writes = [
    (ctx) => buildRun(ctx, { ...key(), connectionId }),
    (ctx) => sendRun(ctx, { id, channel: "sftp", version: "any" }),
    (ctx) => discardRun(ctx, id),
    (ctx) => downloadRun(ctx, id),
    (ctx) => uploadFile(ctx, { connectionId, name: "a.csv", file: new Blob(["a"]) }),
    (ctx) => saveSftp(ctx, m.server),
  ];
  const stranger = (await newMerchant({ webhooks: false })).ctx;
  for (const use of [...writes, (ctx) => getRun(ctx, id), (ctx) => fetchFilesNow(ctx, connectionId)])
    await expect(use(stranger)).rejects.toMatchObject({ code: "not_found" });
  for (const use of writes)
    for (const role of ["support", "viewer"])
      await expect(use(m.as(role))).rejects.toMatchObject({ code: "forbidden" });
  await expect(saveSftp(m.as("finance"), m.server)).rejects.toMatchObject({ code: "forbidden" });
  expect((await getRun(m.as("viewer"), id)).run.status).toBe("draft");
});

test("a collection that is no longer owed leaves a draft, stops a file that waits, and is credit once it has gone", async () => {
  const m = await newCollector(3);
  async function forgive(index) {
    const [invoice] = await claimedBy(db(), m.waiting[index]);
    await db().transaction((tx) => voidDebt(tx, m.ctx, invoice, "Left the gym"));
  }
  const id = await m.build();
  const { version } = await getRun(m.ctx, id);
  await forgive(0);
  await expect(sendRun(m.ctx, { id, channel: "download", version })).rejects.toThrow("It now has 2 collections");

  await m.release(id, "sftp");
  await forgive(1);
  await send(id);
  await tidy(m);
  expect([(await m.run(id)).status, await m.statuses()]).toEqual(["failed", ["cancelled", "cancelled", "queued"]]);

  await send(await m.release(await m.build(), "sftp"));
  await forgive(2);
  await tidy(m);
  await m.debits("collect");
  expect([(await m.statuses())[2], await attentionOf(m.waiting[2].id)]).toEqual(["succeeded", ["overpaid"]]);
});
