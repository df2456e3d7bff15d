import { expect, onTestFinished, test } from "vitest";
import {
  advance,
  askToken,
  codeOf,
  graphqlAs,
  listen,
  newClient,
  nodesOf,
  RETURN,
  sandbox,
  submit,
  withSandbox,
} from "@/test/sandbox-wire";

withSandbox();

const idOf = (reply) => reply.data.userInitiatePayment.paymentInitiation.id;

/** Each initiation's status and any reason, newest first. */
async function statuses(graphql, filter = "{}") {
  const { data } = await graphql(`{ client { paymentInitiations(filter: ${filter}) { edges { node {
    status { __typename ... on PaymentInitiationFailed { reason } } } } } } }`);
  return nodesOf(data.client.paymentInitiations).map(({ status }) =>
    Object.values(status).join(" ").replace("PaymentInitiation", ""),
  );
}

async function awaitingApproval(input = {}) {
  const merchant = await newClient();
  const { data, errors } = await (await merchant.link({ bank: "capitec" })).charge(input);
  const { code, id, userInteractionUrl } = errors[0].extensions;
  expect([data.userInitiatePayment, code]).toEqual([null, "USER_INTERACTION_REQUIRED"]);
  const choose = async (choice) => (await submit(`${userInteractionUrl}?redirect_uri=${RETURN}`, { choice })).query;
  return { ...merchant, id, userInteractionUrl, choose };
}

test("every call charges, and only a client token with LinkPay's scope finds the charge", async () => {
  const { client, graphql, link, movements } = await newClient();
  const { charge } = await link();
  const id = idOf(await charge());
  await charge();
  await charge({ externalReference: "order-2" });
  expect((await movements()).map(({ kind, nonce, quantity }) => `${kind} ${nonce} ${quantity}`)).toEqual([
    "payment order-1 25.50",
    "payment order-1 25.50",
    "payment order-2 25.50",
  ]);
  expect(await statuses(graphql, '{externalReference: {eq: "order-2"}}')).toEqual(["Completed"]);
  expect(
    (await graphql("{ client { list: paymentInitiationRequests { edges { cursor } } } }")).data.client.list,
  ).toEqual({ edges: null });

  const byId = `{ node(id: "${id}") { ... on PaymentInitiation { payerReference beneficiaryReference } } }`;
  expect((await graphql(byId)).data.node).toEqual({ payerReference: "Shop", beneficiaryReference: "Till" });
  expect(codeOf(await graphqlAs(await askToken(client, { scope: "client_paymentrequest" }))(byId))).toBe("FORBIDDEN");
  expect((await (await newClient()).graphql(byId)).data.node).toBeNull();
});

test("bad input or a missing scope makes no initiation", async () => {
  const { graphql, link } = await newClient();
  const { charge } = await link();
  expect(codeOf(await charge({ payerReference: "a".repeat(13) }))).toBe("BAD_USER_INPUT");
  expect(codeOf(await charge({ amount: { quantity: "0", currency: "ZAR" } }))).toBe("BAD_USER_INPUT");
  expect(codeOf(await charge({ nonce: "n" }))).toBe("BAD_USER_INPUT");
  expect(codeOf(await (await link({}, { scope: "openid accounts" })).charge())).toBe("FORBIDDEN");
  expect(await statuses(graphql)).toEqual([]);
});

test("a Capitec charge waits until the customer approves it", async () => {
  const { graphql, id, userInteractionUrl, choose, movements } = await awaitingApproval();
  expect((await submit(userInteractionUrl, { choice: "pay" })).status).toBe(400);
  expect(await choose("close")).toEqual({ id, status: "closed", externalReference: "order-1" });
  expect([await statuses(graphql), await movements()]).toEqual([["Pending"], []]);
  expect((await choose("pay")).status).toBe("complete");
  await choose("pay");
  expect(await movements()).toMatchObject([{ id, status: "completed" }]);
});

test("a waiting charge that is declined, expires or is cancelled can no longer be paid", async () => {
  const declined = await awaitingApproval();
  await declined.choose("fail");
  const expired = await awaitingApproval({ expireAt: new Date(Date.now() + 600_000).toISOString() });
  await advance(600);
  const cancelled = await awaitingApproval();
  const cancel = (field) =>
    cancelled.graphql(`mutation { ${field}(input: {requestId: "${cancelled.id}", reason: "r"}) { id } }`);
  expect(codeOf(await cancel("clientPaymentInitiationRequestCancel"))).toBe("NOT_FOUND");
  expect(codeOf(await cancel("clientPaymentInitiationCancel"))).toBeUndefined();
  expect(codeOf(await cancel("clientPaymentInitiationCancel"))).toBe("BAD_USER_INPUT");

  for (const [status, { choose, graphql }] of Object.entries({
    "Failed declined": declined,
    Expired: expired,
    Cancelled: cancelled,
  })) {
    expect((await choose("pay")).status).toBe("failed");
    expect(await statuses(graphql)).toEqual([status]);
  }
});

test("a failed charge is kept, and payment_pending moves the money all the same", async () => {
  const { graphql, link, bank, movements } = await newClient();
  const { charge } = await link();
  for (const reason of ["insufficient_funds", "payment_pending"]) {
    await bank({ failWith: reason });
    expect((await charge({ externalReference: reason })).errors[0].extensions).toEqual({
      code: "PAYMENT_FAILED",
      reason,
    });
  }
  await bank({ failWith: null });
  await charge();
  expect(await statuses(graphql)).toEqual(["Completed", "Completed", "Failed insufficient_funds"]);
  expect((await movements()).map((line) => line.nonce)).toEqual(["payment_pending", "order-1"]);
});

test("reauthorization stops every call until the customer logs in", async () => {
  const { graphql, link, bank } = await newClient();
  const { user, charge } = await link();
  await bank({ reauthorize: true });
  const { code, userInteractionUrl } = (await charge()).errors[0].extensions;
  expect(code).toBe("REAUTHORIZATION_REQUIRED");
  expect((await submit(userInteractionUrl, { choice: "login" })).status).toBe(400);
  await submit(`${userInteractionUrl}?redirect_uri=${RETURN}`, { choice: "close" });
  expect(codeOf(await user("{ user { id } }"))).toBe("REAUTHORIZATION_REQUIRED");
  expect(await statuses(graphql)).toEqual([]);

  expect((await submit(`${userInteractionUrl}?redirect_uri=${RETURN}`, { choice: "login" })).to).toBe(RETURN);
  await charge();
  expect(await statuses(graphql)).toEqual(["Completed"]);
});

test("a charge is refunded by its own id", async () => {
  const { graphql, link, movements } = await newClient();
  const id = idOf(await (await link()).charge());
  const { data } = await graphql(`mutation { made: clientRefundInitiate(input: {amount: {quantity: 5, currency: ZAR},
    nonce: "n", paymentRequestId: "${id}", reason: duplicate, beneficiaryReference: "r"}) {
    refund { paymentInitiation { id } paymentInitiationRequest { id } } } }`);
  expect(data.made.refund).toEqual({ paymentInitiation: { id }, paymentInitiationRequest: null });
  await expect.poll(movements).toMatchObject([{ kind: "payment" }, { kind: "refund", status: "completed" }]);
});

test("a charge and its funds are announced under their own names, in both envelopes", async () => {
  const { graphql, link } = await newClient();
  const { charge } = await link();
  const { bodies } = await listen(graphql, ["payment-initiation", "payment-initiation.confirmation"]);
  const id = idOf(await charge());
  await expect.poll(() => bodies).toHaveLength(2);
  const nodes = bodies.splice(0).map((body) => body.data.client.paymentInitiations.node);
  expect(nodes[0]).toMatchObject({ id, status: { __typename: "PaymentInitiationCompleted" } });
  expect(nodes.map((node) => node.paymentConfirmation.__typename).sort()).toEqual([
    "PaymentPending",
    "PaymentReceived",
  ]);

  await sandbox.control("webhooks", { envelope: "flat" });
  onTestFinished(() => sandbox.control("webhooks"));
  await charge();
  await expect
    .poll(() => bodies.map(({ type, data }) => `${type} ${data.status}`).sort())
    .toEqual(["payment-initiation COMPLETED", "payment-initiation.confirmation COMPLETED"]);
});
