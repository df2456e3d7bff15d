import { eq } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/client";
import { apiAnswers } from "@/db/schema/api-answers";
import { DAY, setClock } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { randomText } from "@/lib/base/ids";
import { openPayer } from "@/lib/billing/mandates/payer";
import { getConsentView } from "@/lib/billing/mandates/view";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { newApi, rand } from "@/test/api";
import { expectHidden, listedIds, loseAnswer, problem } from "@/test/api-checks";
import { answerConsent, GUIDES, ID_NUMBER, mandateRow, onEdition, pendingMandate, pollMandate } from "@/test/mandates";
import { send } from "@/test/merchant";
import { newSoftyMerchant, PERSON } from "@/test/softycomp";
import { withStack } from "@/test/stack";

withStack({ worker: false });

const inDays = (days) => addDays(dayOf(new Date(), "Africa/Johannesburg"), days);
const ACCOUNT_NUMBER = "62001234560";
const TERMS = {
  debicheck: {
    amount: rand("499"),
    schedule: { frequency: "monthly", day: 99 },
    payer: { phone: "082 555 0100", document: { number: ID_NUMBER }, bank: "fnb", accountNumber: ACCOUNT_NUMBER },
  },
  capitec: { amount: rand("499"), schedule: { frequency: "monthly" }, payer: { phone: "082 555 0100" } },
  card: { amountType: "variable", maximum: rand("1000") },
  softycomp: { amount: rand("199.90"), schedule: { frequency: "monthly", start: inDays(2) }, client: PERSON },
};

let merchant: Awaited<ReturnType<typeof newSoftyMerchant>>;
let api: Awaited<ReturnType<typeof newApi>>;
beforeAll(async () => {
  merchant = await newSoftyMerchant();
  api = await newApi(merchant.ctx);
});

async function request(kind, more = {}) {
  const customerId = await merchant.customer({ email: "payer@example.com" });
  return { kind, customerId, reference: `C-${randomText(8)}`, ...TERMS[kind], ...more };
}
const get = async (id) => (await api.get(`/mandates/${id}`)).body;

test.each(Object.keys(TERMS))("a %s mandate carries metadata, and leads back if it has a page here", async (kind) => {
  const metadata = { member: "7" };
  const returnUrl = kind === "softycomp" ? undefined : "https://gym.example/joined";
  const { body } = await api.post("/mandates", await request(kind, { metadata, returnUrl }));
  expect(body).toMatchObject({ metadata, returnUrl: returnUrl ?? null });
  expect((await api.get(`/events?objectId=${body.id}`)).body.data).toMatchObject([{ data: { metadata } }]);
  if (!returnUrl) return;
  expect((await getConsentView(body.url.split("/").at(-1))).back.url).toBe(`${returnUrl}?mandateId=${body.id}`);
});

test.each(["debicheck", "capitec", "card"])("a %s mandate is asked for once, granted and revoked", async (kind) => {
  const body = await request(kind);
  const answers = await Promise.all([1, 2, 3].map(() => api.post("/mandates", body, { key: kind })));
  const { id, url } = answers[0].body;
  for (const answer of answers) expect(answer).toMatchObject({ status: 201, body: { id, kind, status: "queued" } });
  expect(url).toBe(`${process.env.PAYDESK_URL}/consent/${linkTokenOf(await mandateRow(id))}`);

  await send(id);
  expect(problem(await api.post(`/mandates/${id}/revoke`))).toEqual([409, "CONFLICT", null]);
  await answerConsent(id);
  await pollMandate(id);
  expect(await get(id)).toMatchObject({ status: "active", automatic: kind !== "card", activeAt: expect.any(String) });
  expect(
    await listedIds(api, `/mandates?status=active&kind=${kind}&customerId=${body.customerId}&q=${body.reference}`),
  ).toEqual([id]);
  expect(problem(await api.post(`/mandates/${id}/cancel`))).toEqual([409, "CONFLICT", null]);

  const revoking = await api.post(`/mandates/${id}/revoke`, { reason: "contract_ended" });
  expect(revoking.body).toMatchObject({ status: "active", endRequestedAt: expect.any(String) });
  expect((await mandateRow(id)).revokeReason).toBe("CONTRACT_TERMINATED");
  await send(id);
  await pollMandate(id);
  expect((await get(id)).status).toBe("revoked");
});

test("every DebiCheck term comes back as it was sent, and the payer's numbers do not", async () => {
  const terms = {
    amountType: "variable",
    amount: rand("400.00"),
    maximum: rand("550.00"),
    schedule: { frequency: "monthly", day: 25, start: inDays(20) },
    firstCollection: { amount: rand("99.50"), date: inDays(10) },
    adjustment: { frequency: "annually", amount: rand("-25.00") },
    tracking: true,
  };
  await onEdition(merchant, {});
  const refused = await api.post("/mandates", await request("debicheck", terms));
  expect(refused.body.errors).toMatchObject(
    ["amountType", "adjustment.frequency", "tracking"].map((field) => ({
      field,
      message: expect.stringContaining("cannot offer"),
    })),
  );

  await onEdition(merchant, GUIDES);
  const { body } = await api.post("/mandates", await request("debicheck", terms));
  expect(body).toMatchObject({ ...terms, payer: { bank: "fnb", last4: "4560" } });
  expect(openPayer(await mandateRow(body.id))).toMatchObject({
    accountNumber: ACCOUNT_NUMBER,
    document: { number: ID_NUMBER },
  });
  expect(JSON.stringify(body)).not.toMatch(new RegExp(`${ACCOUNT_NUMBER}|${ID_NUMBER}|sealed`));
});

test.each([
  ["card", { kind: "cheque" }, "kind"],
  ["card", { tracking: true }, "tracking"],
  ["card", { maximum: undefined }, "maximum"],
  ["capitec", { payer: undefined }, "payer.phone"],
  ["capitec", { schedule: { frequency: "monthly", start: "2020-01-01" } }, "schedule.start"],
  ["debicheck", { maximum: rand("748.51") }, "maximum"],
  ["debicheck", { schedule: { frequency: "weekly", day: 8 } }, "schedule.day"],
  ["debicheck", { schedule: { frequency: "weekly", day: "1" } }, "schedule.day"],
  ["debicheck", { firstCollection: { amount: rand("1"), date: inDays(1) } }, "firstCollection.date"],
  ["debicheck", { adjustment: { frequency: "annually" } }, "adjustment.amount"],
  ["debicheck", { payer: { document: { number: "9001010001089" } } }, "payer.document.number"],
  ["debicheck", { payer: { accountNumber: ACCOUNT_NUMBER } }, "payer.bank"],
  ["softycomp", { schedule: { frequency: "yearly", start: inDays(9), end: inDays(8) } }, "schedule.end"],
  ["softycomp", { client: { ...PERSON, email: undefined } }, "client.email"],
  ["softycomp", { client: undefined }, "client"],
])("a %s mandate with %j is refused at %s", async (kind, more, field) => {
  const { status, body } = await api.post("/mandates", await request(kind, more));
  expect([status, body.errors.map((error) => error.field)]).toEqual([400, [field]]);
});

test("a cancel that is retried after a crash gets the mandate, though the customer granted it meanwhile", async () => {
  const id = await pendingMandate(merchant, "capitec");
  await answerConsent(id);
  const cancel = () => api.post(`/mandates/${id}/cancel`, undefined, { key: "raced" });
  expect((await cancel()).body).toMatchObject({ status: "pending", endRequestedAt: expect.any(String) });
  await pollMandate(id);
  await loseAnswer(api, "raced");
  expect(await cancel()).toMatchObject({
    status: 200,
    body: { id, status: "active", endRequestedAt: expect.any(String) },
  });
});

test("a mandate that was never sent is cancelled at once", async () => {
  const { id } = (await api.post("/mandates", await request("card"))).body;
  expect((await api.post(`/mandates/${id}/cancel`)).body.status).toBe("cancelled");
});

test("a Softy Comp debit order is signed at its url, and cancelled", async () => {
  const body = await request("softycomp");
  const created = (await api.post("/mandates", body)).body;
  const { id } = created;
  expect(created).toMatchObject({
    kind: "softycomp",
    status: "queued",
    url: null,
    amount: body.amount,
    schedule: body.schedule,
  });
  await send(body.customerId);
  await send(id);
  await fetch((await get(id)).url, { method: "POST" });
  await merchant.sync();
  const signed = await get(id);
  expect(signed).toMatchObject({ status: "active", url: null, payer: { last4: "0177" } });
  expect(JSON.stringify(signed)).not.toContain(PERSON.identity);
  expect(await listedIds(api, "/mandates?kind=softycomp&status=active")).toEqual([id]);
  expect((await api.get(`/mandates/${id}/periods`)).body).toEqual({ data: [] });

  expect((await api.post(`/mandates/${id}/cancel`)).status).toBe(200);
  await send(id);
  expect((await get(id)).status).toBe("cancelled");
});

test("a debit order's key still gives that debit order once its start has passed", async () => {
  const body = await request("softycomp");
  const { id } = (await api.post("/mandates", body, { key: "late" })).body;
  const answers = await db().delete(apiAnswers).where(eq(apiAnswers.key, "late")).returning();
  expect(answers).toHaveLength(1);
  setClock(() => new Date(Date.now() + 3 * DAY));
  const granted = await fetch(`${process.env.PAYDESK_URL}/api/oauth/token`, {
    method: "POST",
    body: new URLSearchParams({
      grant_type: "client_credentials",
      client_id: api.client.id,
      client_secret: api.client.secret,
    }),
  });
  const headers = { authorization: `Bearer ${(await granted.json()).access_token}` };
  expect((await api.post("/mandates", body, { key: "late", headers })).body.id).toBe(id);
});

test("adding a Softy Comp client names the scope that it lacks", async () => {
  const writer = await newApi(merchant.ctx, { scopes: ["mandates:write"] });
  const refused = await writer.post("/mandates", await request("softycomp"));
  expect([...problem(refused), refused.body.errors[0].message]).toEqual([
    403,
    "FORBIDDEN",
    "client",
    expect.stringContaining("customers:write"),
  ]);
  expect(
    (await writer.post("/mandates", await request("softycomp", { customerId: await merchant.newClient() }))).status,
  ).toBe(201);
});

test.each(["card", "softycomp"])("strangers find no %s mandate, and a reader ends none", async (kind) => {
  const body = await request(kind);
  const { id } = (await api.post("/mandates", body)).body;
  const changes = [
    ["POST", "/mandates", body],
    ["POST", `/mandates/${id}/cancel`],
    ["POST", `/mandates/${id}/revoke`],
  ];
  await expectHidden(
    merchant.ctx,
    ["/mandates"],
    [["GET", `/mandates/${id}`], ["GET", `/mandates/${id}/periods`], ...changes],
  );

  const reader = await newApi(merchant.ctx, { scopes: ["mandates:read"] });
  for (const [method, path, sent] of changes) expect((await reader.call(method, path, sent)).status).toBe(403);
  expect((await reader.get(`/mandates/${id}`)).body.status).toBe("queued");
});
