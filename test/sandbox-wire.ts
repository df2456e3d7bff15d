import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { startSandbox } from "./sandbox";

// Plain HTTP throughout: the sandbox answers to the guides, not to Paydesk's client.

export let sandbox: Awaited<ReturnType<typeof startSandbox>>;

/** Gives the calling file a sandbox of its own. */
export function withSandbox() {
  beforeAll(async () => {
    sandbox = await startSandbox();
  });
  afterAll(() => sandbox.stop());
}

export const RETURN = "http://localhost:1/return";
const ALL_SCOPES = "openid offline_access accounts accountholders balances transactions paymentinitiationrequest";

export const codeOf = (reply) => reply.errors?.[0].extensions.code;
export const nodesOf = (list) => (list.edges ?? []).map((edge) => edge.node);
export const advance = (advanceSeconds) => sandbox.control("clock", { advanceSeconds });

const formOf = (fields) => new URLSearchParams(JSON.parse(JSON.stringify(fields)));

export async function askToken(client, changes = {}) {
  const url = `${sandbox.url}/connect/token`;
  const grant = { grant_type: "client_credentials", audience: url, scope: client.scopes.join(" ") };
  const body = formOf({ client_id: client.id, client_secret: client.secret, ...grant, ...changes });
  return (await fetch(url, { method: "POST", body })).json();
}

export function graphqlAs({ access_token }) {
  const headers = { authorization: `Bearer ${access_token}`, "content-type": "application/json" };
  return async (query, variables = {}) =>
    (
      await fetch(`${sandbox.url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query, variables }) })
    ).json();
}

/** Posts a hosted page's form, and reads where it sends the customer. */
export async function submit(url, form) {
  const response = await fetch(url, { method: "POST", body: formOf(form), redirect: "manual" });
  const back = URL.parse(response.headers.get("location") ?? "");
  return { status: response.status, to: back?.href.split("?")[0], query: Object.fromEntries(back?.searchParams ?? []) };
}

export async function newClient(settings = {}) {
  const client = await sandbox.control("clients", { redirectUrls: [RETURN], ...settings });
  // A new token each time, since tests move the clock.
  const graphql = async (query, variables = {}) => graphqlAs(await askToken(client))(query, variables);
  const grant = (fields) => askToken(client, { audience: undefined, scope: undefined, ...fields });

  const request = (payer = {}) =>
    graphql(
      `mutation ($payer: ClientPaymentAuthorizationRequestCreatePayerInput!) {
        made: clientPaymentAuthorizationRequestCreate(input: {payer: $payer, beneficiary: {bankAccount: {name: "Test Shop",
          bankId: absa, accountNumber: "1234567890", accountType: current, beneficiaryType: private, reference: "Till"}}}) {
        authorizationRequestUrl } }`,
      { payer: { name: "Test Payer", reference: "Shop", email: "payer@example.com", ...payer } },
    );

  async function authorization(changes = {}) {
    const verifier = randomBytes(32).toString("base64url");
    const query = formOf({
      client_id: client.id,
      scope: ALL_SCOPES,
      response_type: "code",
      redirect_uri: RETURN,
      state: "the state",
      nonce: "the nonce",
      code_challenge: createHash("sha256").update(verifier).digest("base64url"),
      code_challenge_method: "S256",
      ...changes,
    });
    return {
      url: `${(await request()).data.made.authorizationRequestUrl}?${query}`,
      exchange: (code, fields = {}) =>
        grant({ grant_type: "authorization_code", code, code_verifier: verifier, redirect_uri: RETURN, ...fields }),
    };
  }

  async function link(form = {}, query = {}) {
    const { url, exchange } = await authorization(query);
    const tokens = await exchange((await submit(url, { choice: "link", ...form })).query.code);
    const user = graphqlAs(tokens);
    const charge = (input = {}) =>
      user(
        "mutation ($input: UserInitiatePaymentInput!) { userInitiatePayment(input: $input) { paymentInitiation { id status { __typename } } } }",
        { input: { amount: { quantity: "25.5", currency: "ZAR" }, externalReference: "order-1", ...input } },
      );
    return { tokens, user, charge };
  }

  return {
    client,
    graphql,
    request,
    authorization,
    link,
    refresh: (refresh_token) => grant({ grant_type: "refresh_token", refresh_token }),
    bank: (changes) => sandbox.control("link", { clientId: client.id, ...changes }),
    movements: () => sandbox.movements({ clientId: client.id }),
  };
}

/** Subscribes a receiver on this machine, and collects the bodies that it is sent. */
export async function listen(graphql, filterTypes) {
  const bodies = [];
  const receiver = createServer(async (request, response) => {
    bodies.push(JSON.parse(Buffer.concat(await request.toArray()).toString()));
    response.end();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void receiver.close());
  await once(receiver, "listening");
  const url = `http://127.0.0.1:${receiver.address().port}`;
  await graphql("mutation ($input: ClientAddWebhookInput!) { clientWebhookAdd(input: $input) { id } }", {
    input: { url, filterTypes },
  });
  return { url, bodies };
}
