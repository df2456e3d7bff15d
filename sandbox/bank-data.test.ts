import { expect, test } from "vitest";
import { newClient, nodesOf, withSandbox } from "@/test/sandbox-wire";

withSandbox();

const onAccount = (fields) => `{ user { paymentAuthorization { bankAccount { ${fields} } } } }`;
const accountOf = (reply) => reply.data.user.paymentAuthorization.bankAccount;

test("a payer has one usual account at each bank, held by whoever logs in", async () => {
  const { link } = await newClient();
  const query = onAccount("id bankId accountHolder { ... on Individual { fullName } ... on Business { name } }");
  const read = async (form = {}) => accountOf(await (await link(form)).user(query));
  const first = await read();
  expect(first).toMatchObject({ bankId: "fnb", accountHolder: { fullName: "Test Payer" } });
  expect(await read()).toEqual(first);
  const other = await read({ bank: "absa", holder: "Test (Pty) Ltd" });
  expect(other).toMatchObject({ bankId: "absa", accountHolder: { name: "Test (Pty) Ltd" } });
  expect(other.id).not.toBe(first.id);
});

test("a withheld scope gives the error guide's partial answer", async () => {
  const { tokens, user } = await (await newClient()).link({ withhold: "balances transactions", transactions: "on" });
  expect(tokens.scope.split(" ")).not.toContain("balances");
  const [{ id }] = (await user("{ user { bankAccounts { id } } }")).data.user.bankAccounts;
  expect(
    await user(`{ node(id: "${id}") { id ... on BankAccount { currentBalance transactions { __typename } } } }`),
  ).toEqual({
    errors: [
      {
        message: "Token is missing the following scope: balances",
        locations: [{ line: 1, column: expect.any(Number) }],
        path: ["node", "currentBalance"],
        extensions: { code: "FORBIDDEN", missingScopes: ["balances"] },
      },
    ],
    data: { node: { id, currentBalance: null, transactions: { __typename: "TransactionConnection" } } },
  });
});

test("transactions come in pages, newest first, and a charge lowers the balance", async () => {
  const { user, charge } = await (await newClient()).link({ accountNumber: "1234567001" });
  const read = async (args = "first: 20") =>
    accountOf(
      await user(
        onAccount(`currentBalance transactions(${args}) {
          edges { node { amount description runningBalance } } pageInfo { hasNextPage endCursor } }`),
      ),
    );
  const before = await read();
  const rest = await read(`after: "${before.transactions.pageInfo.endCursor}"`);
  const samples = [...nodesOf(before.transactions), ...nodesOf(rest.transactions)];
  expect(samples.filter((node) => node.description.startsWith("Sample"))).toHaveLength(30);
  expect(rest.transactions.pageInfo.hasNextPage).toBe(false);

  await charge();
  const after = await read();
  expect(nodesOf(after.transactions)[0]).toMatchObject({
    amount: { quantity: "-25.5" },
    runningBalance: after.currentBalance,
  });
  expect(before.currentBalance.quantity - after.currentBalance.quantity).toBeCloseTo(25.5);
});

test("an unavailable bank fails balances and transactions, and nothing else", async () => {
  const { link, bank } = await newClient();
  const { user } = await link();
  const query = onAccount("bankId availableBalance transactions { __typename }");
  await bank({ unavailable: "bank_unavailable" });
  const reply = await user(query);
  expect(accountOf(reply)).toEqual({ bankId: "fnb", availableBalance: null, transactions: null });
  expect(reply.errors[0].extensions).toEqual({ code: "RESOURCE_UNAVAILABLE", reason: "bank_unavailable" });
  await bank({ unavailable: null });
  expect(await user(query)).not.toHaveProperty("errors");
});
