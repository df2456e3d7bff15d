import { expect, test } from "vitest";
import { CARD, capitec, consentClient } from "@/test/sandbox-consents";
import { advance, newClient, nodesOf, RETURN, sandbox, submit, withSandbox } from "@/test/sandbox-wire";

withSandbox();

const cents = (money) => Math.round(Number(money.quantity) * 100);

async function settlementsOf(graphql) {
  const { data } = await graphql(`{ client { settlements(first: 100) { edges { node { id amount
    status { __typename ... on SettlementCompleted { date } }
    requests: paymentInitiationRequests(first: 100) { edges { node { amount settlement { id } state {
      ... on PaymentInitiationRequestCompleted { payer { ... on PaymentInitiationEftManualPayer { amountReceived } } } } } } }
    initiations: paymentInitiations { edges { node { externalReference settlement { id } } } } } } } } }`);
  return data.client.settlements.edges.map((edge) => edge.node);
}

test("a sample past has a settlement for each day, which adds up to its payments", async () => {
  const { client, graphql } = await newClient();
  await sandbox.control("history", { clientId: client.id, days: 10 });
  const settlements = await settlementsOf(graphql);
  expect(settlements.length).toBeGreaterThan(6);
  for (const { id, amount, requests } of settlements) {
    const arrived = nodesOf(requests).map((node) => cents(node.state.payer.amountReceived ?? node.amount));
    expect(arrived.reduce((sum, each) => sum + each, 0)).toBe(cents(amount));
    expect(new Set(nodesOf(requests).map((node) => node.settlement.id))).toEqual(new Set([id]));
  }
  // The latest may still be under way, just after midnight.
  const days = settlements.slice(1).map(({ status }) => status.date.slice(0, 10));
  expect(days).toEqual([...new Set(days)].sort().reverse());
});

test("only funds that arrived are settled, once, on request or at midnight", async () => {
  const [{ client, graphql, link, bank }, other] = [await newClient(), await newClient()];
  const { charge } = await link();
  await charge({ externalReference: "first" });
  await bank({ interaction: true });
  const { userInteractionUrl } = (await charge({ externalReference: "lost" })).errors[0].extensions;
  await submit(`${userInteractionUrl}?redirect_uri=${RETURN}`, { choice: "lose" });
  await advance(1);
  await sandbox.control("settle", { clientId: client.id });
  expect((await sandbox.control("settle", { clientId: client.id })).data).toEqual([]);

  await (await link()).charge({ externalReference: "second" });
  await advance(1);
  await advance(86_410);
  const settlements = await settlementsOf(graphql);
  expect(settlements.map((node) => nodesOf(node.initiations))).toEqual([
    [{ externalReference: "second", settlement: { id: settlements[0].id } }],
    [{ externalReference: "first", settlement: { id: settlements[1].id } }],
  ]);
  expect(settlements.map((node) => node.status.__typename)).toEqual(["SettlementCompleted", "SettlementCompleted"]);

  const byId = `{ node(id: "${settlements[0].id}") { __typename } }`;
  expect((await graphql(byId)).data.node).toEqual({ __typename: "Settlement" });
  expect((await other.graphql(byId)).data.node).toBeNull();
  expect(await settlementsOf(other.graphql)).toEqual([]);
});

const balancesOf = async ({ id }) =>
  (await (await fetch(`${sandbox.url}/control/balances`)).json()).data.find(({ clientId }) => clientId === id);

test("a settlement holds transactions, less card refunds and fees, and the balances follow", async () => {
  const fees = { settlementFee: "5", cardFeePercent: 2 };
  const { client, graphql, granted, charge, refund } = await consentClient({ float: "50", ...fees });
  const settle = async () => (await sandbox.control("settle", { clientId: client.id })).data;
  const card = await charge(await granted(CARD), 500);
  const bank = await charge(await granted(capitec()), 100, {
    paymentMethods: { capitecPayRecurring: { payerReference: "Shop" } },
  });
  await advance(1);
  await Promise.all([refund(card, 40), refund(bank, 30)]);
  await sandbox.control("top-up", { clientId: client.id, quantity: "7" });
  await advance(1);
  expect(await balancesOf(client)).toMatchObject({ float: 27_00, clearing: 560_00, fees: 0 });

  const [{ id, ...first }] = await settle();
  expect(first).toMatchObject({ quantity: "545.00", fee: "15.00" });
  const { data } = await graphql(
    `{ node(id: "${id}") { ... on Settlement { transactions { edges { node { __typename } } } } } }`,
  );
  expect(nodesOf(data.node.transactions).map((node) => node.__typename)).toEqual([
    "CardRefundTransaction",
    "CapitecPayRecurringTransaction",
    "CardTransaction",
  ]);

  // A refund with nothing to come off waits.
  await refund(card, 60);
  await advance(5);
  expect([await settle(), await balancesOf(client)]).toMatchObject([[], { clearing: -60_00, fees: 15_00 }]);
  await sandbox.control("deposit", { clientId: client.id, quantity: "100", reference: "EFT" });
  expect(await settle()).toMatchObject([{ quantity: "35.00" }]);
});
