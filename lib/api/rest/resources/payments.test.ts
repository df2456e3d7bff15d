import { expect, test } from "vitest";
import { DAY, HOUR, setClock } from "@/lib/base/clock";
import { pollStatus } from "@/lib/engine/status/poll";
import { getCheckout } from "@/lib/movements/checkout/get";
import { viewLinkReceipt } from "@/lib/movements/receipts/view";
import { createCustomer } from "@/lib/parties/customers/create";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { newApi, rand } from "@/test/api";
import { crowd, loseAnswers, refusalOf, strangersTo, withApi } from "@/test/api-money";
import { newLinker } from "@/test/linking";
import { key, payAtBank, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { toCode } from "../objects/movement";

withStack({ worker: false });

const LINK = { amount: rand("100.00"), reference: "INV-1" };

test("twenty requests with one key make one link, which is paid once and then refundable", async () => {
  const { api, movements } = await withApi();
  const made = await crowd(api, "/payments", LINK);
  expect(made).toMatchObject({ ...LINK, status: "queued", method: "bank", refundable: rand("0.00") });
  expect(made.url).toBe(`${process.env.PAYDESK_URL}/pay/${linkTokenOf(await row(made.id))}`);

  await send(made.id);
  await payAtBank(made.id);
  await pollStatus(made.id);
  const { body } = await api.get(`/payments/${made.id}`);
  expect(body).toMatchObject({ status: "succeeded", refundable: rand("100.00"), failureReason: null });
  expect(body.payerAccount.last4).toMatch(/^\d{4}$/);
  expect(await movements("payment")).toMatchObject([{ quantity: "100.00", nonce: body.nonce }]);
  expect((await api.get("/payments")).body.data).toEqual([body]);
});

test("a shop gets its buyer and its metadata back, and the buyer a receipt", async () => {
  const { api } = await withApi();
  const shop = { returnUrl: "https://shop.example/done?cart=a%20b~c#top", metadata: { "order.id": "7" } };
  const { body } = await api.post("/payments", { ...LINK, ...shop });
  expect(body).toMatchObject(shop);
  const token = body.url.split("/").at(-1);
  const url = `https://shop.example/done?cart=a%20b~c&paymentId=${body.id}#top`;
  expect(await getCheckout(token)).toMatchObject({ back: { url, soon: false }, receiptPath: null });
  await expect(viewLinkReceipt(token)).rejects.toMatchObject({ code: "not_found" });

  await send(body.id);
  await payAtBank(body.id);
  await pollStatus(body.id);
  const paid = await getCheckout(token);
  expect(paid).toMatchObject({ back: { url, soon: true }, receiptPath: `/pay/${token}/receipt` });
  const receipt = await viewLinkReceipt(token);
  expect(receipt).toMatchObject({ title: "Receipt", amount: 10_000 });
  expect(JSON.stringify([paid, receipt])).not.toContain("order.id");
  const events = (await api.get(`/events?objectId=${body.id}&type=payment.succeeded`)).body.data;
  expect(events).toMatchObject([{ data: { metadata: shop.metadata } }]);

  setClock(() => new Date(Date.now() + HOUR));
  expect((await getCheckout(token)).back).toEqual({ url, soon: false });
  setClock(() => new Date(Date.now() + 31 * DAY));
  await expect(viewLinkReceipt(token)).rejects.toMatchObject({ code: "not_found" });
});

test("a link takes a customer, a description, an expiry and a way of paying, and lists filter", async () => {
  const { api, ctx, link } = await withApi();
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Test Customer" });
  const more = { customerId, description: "Two chairs", expiry: "never", payBy: "card" };
  const { body, headers } = await api.post("/payments", { ...LINK, amount: rand("7.5"), ...more });
  expect(body).toMatchObject({ customerId, amount: rand("7.50"), expiresAt: null, method: "card", status: "pending" });
  expect(headers.get("location")).toBe(`${process.env.PAYDESK_URL}/api/v1/payments/${body.id}`);

  await link();
  for (const query of [`customerId=${customerId}`, "status=pending", "q=chairs", "max=7.50"])
    expect((await api.get(`/payments?${query}`)).body.data).toEqual([body]);
});

test("a link offers the methods that it names, and shows what a manual EFT brought", async () => {
  const { api, ctx } = await withApi();
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Test Customer", phone: "0825550100" });
  const methods = ["bank", "manual_eft", "card"];
  const { body } = await api.post("/payments", { ...LINK, customerId, methods });
  expect(body).toMatchObject({ method: "choice", methods: { offered: methods, refused: [] }, amountAsked: null });

  await send(body.id);
  await payAtBank(body.id, { method: "manual_eft", amount: "120" });
  await pollStatus(body.id);
  expect((await api.get(`/payments/${body.id}`)).body).toMatchObject({
    method: "manual_eft",
    amount: rand("120.00"),
    amountAsked: rand("100.00"),
    refundable: rand("0.00"),
  });
});

test("a refusal names the field as it was sent", async () => {
  const { api } = await withApi();
  const refused = async (change, options = {}) =>
    refusalOf(await api.post("/payments", { ...LINK, ...change }, options));
  expect(await refused({ amount: rand("0") })).toEqual([400, "INVALID_PARAMETER", "amount.quantity"]);
  expect(await refused({ amount: rand("10000000.01") })).toEqual([400, "INVALID_PARAMETER", "amount.quantity"]);
  expect(await refused({ returnUrl: "http://shop.example" })).toEqual([400, "INVALID_PARAMETER", "returnUrl"]);
  expect(await refused({ methods: ["payshap"] })).toEqual([400, "INVALID_PARAMETER", "methods"]);
  expect(await refused({ methods: ["bank", "manual_eft"] })).toEqual([400, "INVALID_PARAMETER", "customerId"]);
  expect(await refused({ reference: "a\nb" })).toEqual([400, "INVALID_PARAMETER", "reference"]);
  expect(await refused({ customerId: `cus_${"0".repeat(20)}` })).toEqual([404, "NOT_FOUND", "customerId"]);
  expect(await refused({ connectionId: `con_${"0".repeat(20)}` })).toEqual([404, "NOT_FOUND", "connectionId"]);
  expect(await refused({}, { key: null })).toEqual([400, "MISSING_PARAMETER", "Idempotency-Key"]);
  expect(refusalOf(await api.get("/payments?min=0"))).toEqual([400, "INVALID_PARAMETER", "min"]);
  expect((await api.get("/payments")).body.data).toEqual([]);
});

test("a link is cancelled at once if unsent, through Stitch if sent, and not at all if paid", async () => {
  const { api, link, paid } = await withApi();
  expect((await api.post(`/payments/${await link()}/cancel`)).body.status).toBe("cancelled");

  const sent = await link();
  await send(sent);
  expect((await api.post(`/payments/${sent}/cancel`)).body.status).toBe("pending");
  await send(sent);
  await pollStatus(sent);
  expect((await api.get(`/payments/${sent}`)).body).toMatchObject({ status: "cancelled", failureReason: null });

  expect(refusalOf(await api.post(`/payments/${await paid()}/cancel`))).toEqual([409, "CONFLICT", null]);
});

test("a cancellation that is retried after a crash gets the payment, even if the customer paid first", async () => {
  const { api, link } = await withApi();
  const id = await link();
  await send(id);
  await api.post(`/payments/${id}/cancel`, undefined, { key: "cancel" });
  await loseAnswers(api);
  await payAtBank(id);
  await pollStatus(id);

  const again = await api.post(`/payments/${id}/cancel`, undefined, { key: "cancel" });
  expect([again.status, again.body.status]).toEqual([200, "succeeded"]);
  expect((await api.post(`/payments/${id}/cancel`)).status).toBe(409);
});

test("a linked account is charged once, and its link is kept from a client that only reads", async () => {
  const { api, ctx, linkAccount, movements, customerId } = await withApi(newLinker({ webhooks: false }));
  const accountId = await linkAccount();
  const charge = { ...LINK, accountId };
  const { id } = await crowd(api, "/payments/linked-account", charge);
  await send(id);
  await pollStatus(id);
  expect((await api.get(`/payments?accountId=${accountId}`)).body.data).toMatchObject([
    { id, status: "succeeded", method: "linked_account", customerId },
  ]);
  expect(await movements("payment")).toHaveLength(1);

  const { body: tap } = await api.post("/payments/linked-account", { ...charge, initiator: "customer" });
  expect(tap).toMatchObject({ status: "pending", url: expect.stringContaining("/pay/") });
  const reader = await newApi(ctx, { scopes: ["payments:read"] });
  expect((await reader.get(`/payments/${tap.id}`)).body).toEqual({ ...tap, url: null });

  const taker = await newApi(ctx, { scopes: ["payments:write"] });
  expect((await taker.post("/payments/linked-account", charge)).body.errors[0].message).toContain("accounts:write");
  for (const stranger of await strangersTo({ ctx }))
    expect(refusalOf(await stranger.post("/payments/linked-account", charge))).toEqual([404, "NOT_FOUND", "accountId"]);
});

test("another organization or mode finds nothing, and reading does not allow writing", async () => {
  const { ctx, link } = await withApi();
  const id = await link();
  const changes = ["cancel", "capture", "void"].map((verb) => `/payments/${id}/${verb}`);
  for (const stranger of await strangersTo({ ctx })) {
    expect((await stranger.get("/payments")).body.data).toEqual([]);
    expect((await stranger.get(`/payments/${id}`)).status).toBe(404);
    for (const path of changes) expect((await stranger.post(path)).status).toBe(404);
  }

  const reader = await newApi(ctx, { scopes: ["payments:read"] });
  for (const path of [...changes, "/payments", "/payments/card", "/payments/terminal", "/payments/linked-account"])
    expect((await reader.post(path, LINK)).status).toBe(403);
  expect((await (await newApi(ctx, { scopes: ["refunds:write"] })).get("/payments")).status).toBe(403);
  expect((await row(id)).status).toBe("queued");
});

test("a provider's reason has one spelling", () => {
  expect(
    ["insufficientFunds", "insufficient_funds", "waitingFor3dSecure", "NOT FOUND", "51", null].map(toCode),
  ).toEqual(["insufficient_funds", "insufficient_funds", "waiting_for_3d_secure", "not_found", "51", null]);
});
