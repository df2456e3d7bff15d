import { expect, test } from "vitest";
import { CARD, capitec, consentClient, debicheck, rand, stateOf } from "@/test/sandbox-consents";
import { advance, listen, RETURN, sandbox, submit, withSandbox } from "@/test/sandbox-wire";

withSandbox();

const DAY = 86_400;
const BY_CAPITEC = { paymentMethods: { capitecPayRecurring: { payerReference: "Shop" } } };
const ALREADY_PAID = "Failure capitecPaymentAlreadyPaidForSelectedInterval";

test("a card is charged once for a nonce, and the webhook names the card", async () => {
  const { granted, charge, movements, graphql } = await consentClient();
  const { bodies } = await listen(graphql, ["transaction"]);
  const card = await granted(CARD);
  expect(stateOf(await charge(card, 25, { nonce: "n" }))).toBe("Success");
  expect((await charge(card, 25, { nonce: "n" })).code).toBe("NONCE_DUPLICATE");
  expect(await movements()).toMatchObject([{ kind: "payment", nonce: "n", quantity: "25.00" }]);
  await expect
    .poll(() => bodies)
    .toMatchObject([{ type: "transaction", data: { status: "success", card: { last4: "0001" } } }]);
});

test("a charge needs a granted card or Capitec consent, and a failure moves no money", async () => {
  const { create, granted, charge, movements } = await consentClient();
  for (const consent of [await create(CARD), await granted(debicheck()), await granted(capitec())]) {
    expect((await charge(consent, 1)).code).toBe("BAD_USER_INPUT");
  }
  expect(stateOf(await charge(await granted(CARD, { card: "insufficient" }), 1))).toBe("Failure insufficientFunds");
  const card = await granted(CARD);
  await sandbox.control("consent", { id: card.id, failWith: "restrictedCard" });
  expect(stateOf(await charge(card, 1))).toBe("Failure restrictedCard");
  expect(await movements()).toEqual([]);
  await sandbox.control("consent", { id: card.id, failWith: null });
  expect(stateOf(await charge(card, 1))).toBe("Success");
});

test.each([
  ["pay", "Success"],
  ["fail", "Failure secure3dDeclined"],
  ["close", "Failure secure3dNotCompleted"],
])("a day after choosing %s at 3-D Secure, the charge is a %s", async (choice, expected) => {
  const { granted, charge, state } = await consentClient();
  const transaction = await charge(await granted(CARD, { card: "3ds" }), 10);
  expect(stateOf(transaction)).toBe("Pending waitingFor3dSecure");
  const choose = (choice) => submit(`${transaction.interactionUrl}&redirect_uri=${RETURN}`, { choice });
  expect((await choose(choice)).query).toEqual({ id: transaction.id });
  await advance(DAY);
  await choose("pay");
  expect(await state(transaction)).toBe(expected);
});

test("Capitec takes one payment an interval, within the amount and after the start", async () => {
  const { granted, charge, state } = await consentClient();
  const start = new Date(Date.parse((await advance(0)).now) + 2 * DAY * 1000).toISOString();
  const consent = await granted(capitec({ paymentSchedule: { frequency: "WEEKLY", start } }));
  const attempt = async (quantity) => stateOf(await charge(consent, quantity, BY_CAPITEC));
  expect(await attempt(10)).toBe("Failure capitecPaymentBeforeFirstPaymentDate");
  await advance(2 * DAY);
  expect(await attempt("100.01")).toBe("Failure capitecInvalidAmount");
  const paid = await charge(consent, 100, BY_CAPITEC);
  expect([stateOf(paid), await attempt(10)]).toEqual([expect.stringMatching(/^Pending/), ALREADY_PAID]);
  await advance(7 * DAY);
  expect([await state(paid), await attempt(10)]).toEqual(["Success", expect.stringMatching(/^Pending/)]);
});

test.each([
  [1, { fixed: rand(10) }],
  [3, { variable: { max: rand(100) } }],
])("a once-off Capitec consent takes %i", async (count, paymentOptions) => {
  const { granted, charge, movements } = await consentClient();
  const consent = await granted(capitec({ paymentOptions, paymentSchedule: { frequency: "ONCE_OFF" } }));
  for (let made = 0; made < 4; made++) await charge(consent, 10, BY_CAPITEC);
  await advance(1);
  expect(await movements()).toHaveLength(count);
});

test("refunds stay within a successful transaction, and a failed one does not count", async () => {
  const { granted, charge, refund, state, movements } = await consentClient();
  const paid = await charge(await granted(CARD), 500);
  const [failing] = [await refund(paid, 400), await advance(1)];
  expect(await state(failing)).toBe("Failure downstreamProviderError");
  expect((await refund(paid, 300, { nonce: "r" })).__typename).toBe("CardRefundTransaction");
  expect((await refund(paid, 1, { nonce: "r" })).code).toBe("NONCE_DUPLICATE");
  expect((await refund(paid, "200.01")).code).toBe("BAD_USER_INPUT");
  expect((await refund(await charge(await granted(CARD, { card: "declined" }), 5), 1)).code).toBe("PAYMENT_INCOMPLETE");
  await advance(1);
  expect((await movements()).at(-1)).toMatchObject({ kind: "refund", nonce: "r", status: "success" });
});

test("a Capitec refund comes from the float", async () => {
  const { granted, charge, refund, state } = await consentClient({ float: "50" });
  const paid = await charge(await granted(capitec()), 100, BY_CAPITEC);
  await advance(1);
  const [covered, short] = [await refund(paid, 30), await refund(paid, 30), await advance(1)];
  expect([await state(covered), await state(short)]).toEqual(["Success", "Failure insufficientFunds"]);
});

const ID = "id amount state { __typename }";
const HOLD = { paymentMethods: { card: { preAuthorization: { enabled: true } } } };

test("a hold on a card's consent takes nothing until it is captured, and no more than was held", async () => {
  const { granted, charge, mutate, movements } = await consentClient();
  const held = await charge(await granted(CARD), 50, HOLD);
  expect([held.state.__typename, await movements()]).toEqual(["TransactionPending", []]);
  const capture = (quantity) =>
    mutate("continueTransaction", "TransactionContinueInput", ID, { transactionId: held.id, amount: rand(quantity) });
  expect((await capture(50.01)).code).toBe("BAD_USER_INPUT");
  expect(stateOf(await capture(30))).toBe("Success");
  expect(await movements()).toMatchObject([{ quantity: "30.00" }]);
});

test("a hold on a consent outlasts 3-D Secure, and lapses after 72 hours", async () => {
  const { granted, charge, state } = await consentClient();
  const held = await charge(await granted(CARD, { card: "3ds" }), 50, HOLD);
  await submit(`${held.interactionUrl}&redirect_uri=${RETURN}`, { choice: "pay" });
  await advance(2 * DAY);
  expect(await state(held)).toMatch(/^Pending/);
  await advance(DAY);
  await expect.poll(() => state(held)).toBe("Cancelled");
});

test("an entered card returns from 3-D Secure with its result, and its webhook has capitals and the nonce", async () => {
  const { charge, refund, graphql } = await consentClient();
  const { bodies } = await listen(graphql, ["transaction"]);
  const body = new URLSearchParams({ number: "4032035421088592", expiry: "12/45", code: "123" });
  const { card } = await (await fetch(`${sandbox.url}/card-fields`, { method: "POST", body })).json();
  const input = { nonce: "n", externalReference: "order", paymentMethods: { card: { cardDetails: card } } };
  const { id, interactionUrl } = await charge({}, 10, input);
  const { query } = await submit(`${interactionUrl}&redirect_uri=${RETURN}`, { choice: "pay" });
  expect(query).toEqual({ id, flow: "challenge", externalReference: "order", status: "TransactionSuccess" });
  await refund({ id }, 10);
  await expect
    .poll(() => bodies.map(({ data }) => data), { timeout: 15_000 })
    .toMatchObject([{ status: "SUCCESS", type: "CARD", nonce: "n" }, { type: "card_refund" }]);
});
