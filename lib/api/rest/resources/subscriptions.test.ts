import { expect, test } from "vitest";
import { pollSubscription } from "@/lib/billing/subscriptions/poll";
import { viewSubscription } from "@/lib/billing/subscriptions/view";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { newApi, rand } from "@/test/api";
import { expectHidden, listedIds, loseAnswer, problem } from "@/test/api-checks";
import { send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";

withStack({ worker: false });

const PLAN = { name: "Beans", reference: "BEANS", amount: rand("100.00"), frequency: "monthly" };

async function subscriber() {
  const merchant = await newSubscriber({ webhooks: false });
  return { ...merchant, api: await newApi(merchant.ctx, { scopes: ["subscriptions:write"] }) };
}

test("a plan is made, subscribed to once, approved and cancelled", async () => {
  const { api, customerId, approve, get } = await subscriber();
  const trial = { length: 2, unit: "weeks", discount: rand("10.00") };
  const plan = (await api.post("/plans", { ...PLAN, trial })).body;
  expect(plan).toMatchObject({ ...PLAN, trial, model: "fixed", status: "queued" });
  const shop = { returnUrl: "https://shop.example/", metadata: { box: "7" } };
  const body = { customerId, planId: plan.id, reference: "S-1", collectionDay: 15, expiresInDays: 1, ...shop };
  expect(problem(await api.post("/subscriptions", body))).toEqual([400, "INVALID_PARAMETER", "planId"]);
  await send(plan.id);
  expect(await listedIds(api, "/plans?status=active&q=bean")).toEqual([plan.id]);

  const answers = await Promise.all([1, 2, 3].map(() => api.post("/subscriptions", body, { key: "once" })));
  const { id, url, createdAt, expiresAt } = answers[0].body;
  for (const answer of answers)
    expect(answer).toMatchObject({ status: 201, body: { id, trial, collectionDay: 15, ...shop } });
  expect(url).toBe(`${process.env.PAYDESK_URL}/subscribe/${linkTokenOf(await get(id))}`);
  expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 3_600_000)).toBe(24);

  await send(id);
  await approve(id);
  await pollSubscription(id);
  expect((await viewSubscription(url.split("/").at(-1))).back).toEqual({
    url: `${shop.returnUrl}?subscriptionId=${id}`,
    soon: true,
  });
  expect(await listedIds(api, `/subscriptions?status=active&planId=${plan.id}&customerId=${customerId}&q=S-1`)).toEqual(
    [id],
  );
  expect((await api.get(`/plans/${plan.id}`)).body.subscribers).toBe(1);

  expect((await api.post(`/subscriptions/${id}/cancel`)).body).toMatchObject({ status: "active", cancelling: true });
  await send(id);
  expect((await api.get(`/subscriptions/${id}`)).body).toMatchObject({ status: "cancelled", cancelling: false });
});

test("a cancel that is retried after a crash gets the subscription, though it has expired meanwhile", async () => {
  const { api, plan, pending } = await subscriber();
  const id = await pending(await plan(), { expiresInDays: "1" });
  await sandbox.control("clock", { advanceSeconds: 25 * 3600 });
  const cancel = (key) => api.post(`/subscriptions/${id}/cancel`, undefined, { key });
  expect((await cancel("raced")).body.cancelling).toBe(true);
  await pollSubscription(id);
  await loseAnswer(api, "raced");
  expect(await cancel("raced")).toMatchObject({ status: 200, body: { id, status: "expired" } });
  expect((await cancel("another")).status).toBe(409);
});

test("usage that is reported five times with one key is billed once", async () => {
  const { api, active, atStitch, movements } = await subscriber();
  const id = await active({ model: "usage", amount: "2.50" });
  const report = () => api.post(`/subscriptions/${id}/usage`, { units: 120, note: "March" }, { key: "march" });
  const [first, ...others] = await Promise.all([1, 2, 3, 4, 5].map(report));
  for (const other of others) expect([other.status, other.body]).toEqual([201, first.body]);
  expect(first.headers.get("location")).toMatch(`/usage-reports/${first.body.id}`);

  await send(id);
  expect((await api.get(`/usage-reports/${first.body.id}`)).body).toMatchObject({
    status: "recorded",
    units: 120,
    note: "March",
  });
  expect(await listedIds(api, `/usage-reports?status=recorded&subscriptionId=${id}&q=march`)).toEqual([first.body.id]);
  expect(await listedIds(api, "/usage-reports?status=unsure")).toEqual([]);
  expect((await api.get(`/subscriptions/${id}`)).body).toMatchObject({ unbilledUnits: null, unconfirmed: false });
  await atStitch(id, "collect");
  expect(await movements("payment")).toMatchObject([{ quantity: "300.00" }]);
});

test("what the terms do not allow is refused at its field", async () => {
  const { api, customerId, active, get } = await subscriber();
  const id = await active();
  const { planId, reference } = await get(id);
  const subscription = { customerId, planId, reference: "S-2", collectionDay: 1 };
  for (const [path, body, field] of [
    ["/plans", { ...PLAN, trial: { length: 25, unit: "months" } }, "trial.length"],
    ["/plans", { ...PLAN, trial: { length: 1, unit: "days", discount: rand("100") } }, "trial.discount"],
    ["/subscriptions", { ...subscription, collectionDay: 31 }, "collectionDay"],
    ["/subscriptions", { ...subscription, expiresInDays: "7" }, "expiresInDays"],
    ["/subscriptions", { ...subscription, reference }, "reference"],
    [`/subscriptions/${id}/usage`, { units: 1.5 }, "units"],
  ])
    expect(problem(await api.post(path, body))).toEqual([400, "INVALID_PARAMETER", field]);
  expect(problem(await api.post(`/subscriptions/${id}/usage`, { units: 1 }))).toEqual([409, "CONFLICT", null]);
});

test("strangers find nothing, and a reader changes nothing", async () => {
  const { api, ctx, customerId, active, get } = await subscriber();
  const id = await active({ model: "usage" });
  const { planId } = await get(id);
  const report = (await api.post(`/subscriptions/${id}/usage`, { units: 1 })).body;
  const reads = [`/plans/${planId}`, `/subscriptions/${id}`, `/usage-reports/${report.id}`].map((path) => [
    "GET",
    path,
  ]);
  const changes = [
    ["POST", "/subscriptions", { customerId, planId, reference: "S-3", collectionDay: 1 }],
    ["POST", `/subscriptions/${id}/cancel`],
    ["POST", `/subscriptions/${id}/usage`, { units: 1 }],
  ];
  await expectHidden(ctx, ["/plans", "/subscriptions", "/usage-reports"], [...reads, ...changes]);

  const reader = await newApi(ctx, { scopes: ["subscriptions:read"] });
  for (const [, path] of reads) expect((await reader.get(path)).status).toBe(200);
  for (const [, path, body] of [...changes, ["POST", "/plans", PLAN]])
    expect((await reader.post(path, body)).status).toBe(403);
});
