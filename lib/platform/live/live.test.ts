import { sql } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { webhooks } from "@/db/schema/webhooks";
import { MINUTE } from "@/lib/base/clock";
import { newId } from "@/lib/base/ids";
import { observe } from "@/lib/engine/status/observe";
import { changeRole } from "@/lib/organizations/team/change-role";
import { newRow } from "@/lib/platform/access/owned";
import { permissionsOf } from "@/lib/platform/access/permissions";
import { raiseAttention } from "@/lib/platform/attention/items";
import { recordEvent } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { newMerchant, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { newMember, newOwner } from "@/test/team";
import { wakeUser } from "./changes";
import { addChanges, MOST_CHANGES, outdates } from "./follows";
import { renderMark } from "./render-mark";
import { changeFor, followsOfList, followsOfPage } from "./shown";
import { changeStream } from "./stream";

withStack({ worker: false });

const [payment, refund, customer, destination] = ["payment", "refund", "customer", "destination"].map(newId);
const happen = (ctx, subjectId, parentId = null, tx = db()) =>
  recordEvent(tx, ctx, { subjectId, parentId, type: "thing.happened", summary: "It happened" });

/** Gives the stream's next message. */
async function watch(ctx, mark = undefined, first = "connected") {
  const reader = changeStream(ctx, mark).pipeThrough(new TextDecoderStream()).getReader();
  onTestFinished(() => reader.cancel());
  async function next() {
    const [, data] = /data: (.*)/.exec((await reader.read()).value);
    return data.startsWith("[") ? JSON.parse(data) : data;
  }
  expect(await next()).toEqual(first);
  return next;
}

test("an event names its kind, id and parent, to its own organization and mode alone", async () => {
  const [owner, neighbour] = [await newOwner(), await newOwner()];
  const next = await watch(owner);
  await happen(neighbour, customer);
  await happen({ ...owner, mode: "live" }, customer);
  await happen(owner, refund, payment);
  expect(await next()).toEqual([{ kind: "refund", id: refund, parentId: payment }]);
  await raiseAttention(db(), { ...owner, id: payment }, { kind: "review", title: "Look", advice: "Look." });
  expect(await next()).toEqual([{ kind: "attention", id: null, parentId: payment }]);
});

test("a new page is told to render again unless it is known to have missed nothing", async () => {
  const [owner, neighbour] = [await newOwner(), await newOwner()];
  const member = await newMember(owner, "finance");
  const [next, nextDoor] = [await watch(member), await watch(neighbour)];
  const markNow = (ctx = member) => renderMark(ctx, performance.now());

  let mark = markNow();
  await happen(neighbour, customer);
  await nextDoor();
  await watch(member, mark, []);
  const ofAnotherProcess = mark.replace(String(performance.timeOrigin), "1");
  for (const other of [markNow(owner), markNow({ ...member, mode: "live" }), ofAnotherProcess, "nonsense"])
    await watch(member, other);

  const loseListener = () =>
    db().execute(sql`
    select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query like 'listen %'`);
  for (const change of [() => happen(owner, customer), () => wakeUser(db(), member.actor.id), loseListener]) {
    mark = markNow();
    await change();
    await next();
    await watch(member, mark);
  }

  mark = markNow();
  const later = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 2 * MINUTE);
  await watch(member, mark).finally(() => later.mockRestore());
});

test("details that come with no change of status are announced, and so is a webhook's subject", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const id = await merchant.link();
  await send(id);
  const { connectionId, ...held } = await row(id);
  const webhook = { ...newRow("webhook", held), connectionId, deliveryId: "1", scheme: "svix" };
  await db().insert(webhooks).values(webhook);
  const next = await watch(await newMember(merchant.ctx, "admin"));
  // Word of the link itself may still be on its way, and this comes after it.
  for (let heard = false; !heard; ) {
    const marker = newId("customer");
    await happen(merchant.ctx, marker);
    heard = JSON.stringify(await next()).includes(marker);
  }

  const seen = { ...held, kind: "payment", at: null, url: null, payerBank: "absa", payerLast4: "1234" };
  await db().transaction((tx) => observe(tx, { source: "webhook", connectionId }, seen));
  expect(await next()).toEqual([{ kind: "payment", id, parentId: null }]);
  await updateRow(db(), webhooks, webhook.id, { outcome: "applied", subjectId: id });
  expect(await next()).toEqual([{ kind: "webhook", id: webhook.id, parentId: id }]);
});

test("a member is told no id that their role may not read, from the moment that it changes", async () => {
  const owner = await newOwner();
  const member = await newMember(owner, "finance");
  const next = await watch(member);
  await happen(owner, destination);
  expect(await next()).toEqual([{ kind: "destination", id: destination, parentId: null }]);

  await changeRole(owner, { id: member.actor.id, role: "viewer" });
  expect(await next()).toBe("changed");
  await happen(owner, destination);
  expect(await next()).toEqual([{ kind: "destination", id: null, parentId: null }]);
  await happen(owner, payment, destination);
  expect(await next()).toEqual([{ kind: "payment", id: payment, parentId: null }]);
});

test("the last event of a member who has gone names nothing", async () => {
  const owner = await newOwner();
  const member = await newMember(owner, "finance");
  const next = await watch(member);
  await db().execute(sql`delete from memberships where user_id = ${member.actor.id}`);
  await happen(owner, payment);
  expect(await next()).toBe("changed");
});

test("a change of the float is told apart from a change of its connection", async () => {
  const { ctx, connection } = await newMerchant({ webhooks: false });
  const next = await watch(await newMember(ctx, "admin"));
  await db().execute(sql`update connections set float_balance = 123 where id = ${connection.id}`);
  expect(await next()).toEqual([{ kind: "float", id: null, parentId: null }]);
  await db().execute(sql`update connections set error_at = now() where id = ${connection.id}`);
  expect(await next()).toEqual([{ kind: "connection", id: connection.id, parentId: null }]);
});

test("too many changes at once, or one of a kind that no page has declared, change everything", async () => {
  const owner = await newOwner();
  const next = await watch(owner);
  await happen(owner, newId("statement"));
  expect(await next()).toBe("changed");
  await db().transaction(async (tx) => {
    for (let n = 0; n < 3 * MOST_CHANGES; n++) await happen(owner, newId("payment"), null, tx);
  });
  // The first few may be sent before the rest have arrived.
  await expect.poll(next).toBe("changed");

  const many = Array(MOST_CHANGES).fill({ kind: "payment", id: payment, parentId: null });
  expect(addChanges(many, [])).toEqual(many);
  expect(addChanges(many, many.slice(-1))).toBe("everything");
});

const viewer = permissionsOf("viewer");
const stale = (follows, subject, parentId?) => outdates([changeFor(viewer, subject, parentId)], follows);

test("a record's page follows itself, its children and the records that it shows, and no others of their kinds", () => {
  const page = followsOfPage(viewer, payment, [customer]);
  expect([stale(page, payment), stale(page, refund, payment), stale(page, customer)]).toEqual([true, true, true]);
  for (const kind of ["payment", "refund", "customer", "payout", "webhook"])
    expect(stale(page, newId(kind)), kind).toBe(false);
});

test("a batch's page follows a retry that it has not seen yet", () => {
  expect(stale(followsOfPage(viewer, newId("batch"), []), newId("batch"))).toBe(true);
});

test("a page follows a record that the member may not open by its kind, and is not given its id", () => {
  const page = followsOfPage(viewer, refund, [destination]);
  expect(page.ids).toEqual([refund]);
  expect(stale(page, destination)).toBe(true);
});

test("a list follows the kinds that it shows", () => {
  const list = followsOfList("/transactions", payment);
  expect([newId("payment"), refund, customer, newId("payout")].map((id) => stale(list, id))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test("an empty list, another kind's list and an undeclared page follow every change", () => {
  for (const follows of [
    followsOfList("/transactions"),
    followsOfList("/overview/rows", payment),
    followsOfList("/settings/audit", newId("event")),
    followsOfPage(viewer, newId("comparison"), []),
  ])
    expect(stale(follows, newId("payout"))).toBe(true);
  expect([outdates("everything", { kinds: [] }), outdates([], null)]).toEqual([true, false]);
});
