import { expect, test } from "vitest";
import { DAY, setClock } from "@/lib/base/clock";
import { viewLink } from "@/lib/parties/linked-accounts/linking/view";
import { newApi } from "@/test/api";
import { expectHidden, listedIds, loseAnswer, problem } from "@/test/api-checks";
import { newLinker } from "@/test/linking";
import { eventsOf } from "@/test/merchant";
import { withStack } from "@/test/stack";

withStack({ worker: false });

async function linker() {
  const merchant = await newLinker({ webhooks: false });
  return { ...merchant, api: await newApi(merchant.ctx) };
}

test("a link request becomes a linked account, which shows no number or token", async () => {
  const { api, customerId, follow, connection } = await linker();
  const shop = { returnUrl: "https://shop.example/", metadata: { member: "7" } };
  const { status, body: link, headers } = await api.post("/link-requests", { customerId, ...shop });
  expect([status, link.status, link.accountId]).toEqual([201, "open", null]);
  expect(headers.get("location")).toMatch(`/link-requests/${link.id}`);

  await follow(link.url.split("/link/")[1]);
  const done = (await api.get(`/link-requests/${link.id}`)).body;
  expect(done).toMatchObject({ status: "done", ...shop });
  expect((await viewLink(link.url.split("/link/")[1])).back.url).toBe(`${shop.returnUrl}?linkRequestId=${link.id}`);
  expect((await api.get("/events?type=linked_account.linked")).body.data).toMatchObject([
    { data: { id: done.accountId, linkRequestId: link.id, metadata: shop.metadata } },
  ]);
  expect((await api.get(`/linked-accounts/${done.accountId}`)).body).toEqual({
    id: done.accountId,
    object: "linked_account",
    mode: "test",
    createdAt: expect.any(String),
    status: "active",
    customerId,
    connectionId: connection.id,
    holderName: expect.any(String),
    bank: expect.any(String),
    last4: expect.stringMatching(/^\d{4}$/),
    product: expect.any(String),
  });
  expect(await listedIds(api, `/linked-accounts?status=active&q=Payer&customerId=${customerId}`)).toEqual([
    done.accountId,
  ]);
  expect(await listedIds(api, "/linked-accounts?status=review")).toEqual([]);
  expect(problem(await api.post(`/link-requests/${link.id}/cancel`))).toEqual([409, "CONFLICT", null]);
});

test("an unlink that is retried after a crash gets the account, and is recorded once", async () => {
  const { api, linkAccount } = await linker();
  const id = await linkAccount();
  const first = await api.post(`/linked-accounts/${id}/unlink`, undefined, { key: "unlink" });
  await loseAnswer(api, "unlink");
  const again = await api.post(`/linked-accounts/${id}/unlink`, undefined, { key: "unlink" });
  expect([first.body.status, again.status, again.body]).toEqual(["unlinked", 200, first.body]);
  expect((await eventsOf(id)).filter((type) => type.endsWith("unlinked"))).toHaveLength(1);
});

test("link requests are listed by status, and one left alone expires", async () => {
  const { api, ctx, customerId } = await linker();
  const create = async () => (await api.post("/link-requests", { customerId })).body.id;
  const [left, cancelled] = [await create(), await create()];
  expect((await api.post(`/link-requests/${cancelled}/cancel`)).body.status).toBe("cancelled");
  expect(await listedIds(api, `/link-requests?status=open&customerId=${customerId}`)).toEqual([left]);
  expect(await listedIds(api, "/link-requests?status=expired")).toEqual([]);

  setClock(() => new Date(Date.now() + 8 * DAY));
  const later = await newApi(ctx);
  expect((await later.get("/link-requests?status=expired")).body.data).toMatchObject([{ id: left, status: "expired" }]);
  expect(await listedIds(later, "/link-requests?status=open")).toEqual([]);
});

test("contact details that a customer lacks are asked for by name, and saved", async () => {
  const { api } = await linker();
  const { id: customerId } = (await api.post("/customers", { name: "Test Bare", email: "a@example.com" })).body;
  expect(problem(await api.post("/link-requests", { customerId }))).toEqual([400, "INVALID_PARAMETER", "phone"]);
  expect((await api.post("/link-requests", { customerId, phone: "082 555 0100" })).status).toBe(201);
  expect((await api.get(`/customers/${customerId}`)).body.phone).toBe("+27825550100");
});

test("strangers find nothing, and a reader gets no link and unlinks nothing", async () => {
  const { ctx, customerId, linkAccount, send } = await linker();
  const [id, link] = [await linkAccount(), await send()];
  const guarded = [
    ["POST", `/linked-accounts/${id}/unlink`],
    ["POST", "/link-requests", { customerId }],
    ["GET", `/link-requests/${link.id}`],
    ["POST", `/link-requests/${link.id}/cancel`],
  ];
  await expectHidden(ctx, ["/linked-accounts", "/link-requests"], [["GET", `/linked-accounts/${id}`], ...guarded]);

  const reader = await newApi(ctx, { scopes: ["accounts:read"] });
  for (const [method, path, body] of guarded) expect((await reader.call(method, path, body)).status).toBe(403);
  expect((await reader.get(`/linked-accounts/${id}`)).body.status).toBe("active");
});
