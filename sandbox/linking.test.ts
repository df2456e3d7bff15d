import { createRemoteJWKSet, jwtVerify } from "jose";
import { expect, onTestFinished, test } from "vitest";
import { advance, codeOf, graphqlAs, newClient, RETURN, sandbox, submit, withSandbox } from "@/test/sandbox-wire";

withSandbox();

const DAY = 86_400;
const INVALID_GRANT = { error: "invalid_grant" };
const WHO = "{ user { id } }";

test("a request needs a way to reach the payer", async () => {
  const { request } = await newClient();
  expect(codeOf(await request({ email: null }))).toBe("BAD_USER_INPUT");
  expect(codeOf(await request({ email: "nobody" }))).toBe("BAD_USER_INPUT");
  expect(codeOf(await request({ email: null, phoneNumber: "+27105550100" }))).toBeUndefined();
});

test.each([
  [{ client_id: "another" }, 404],
  [{ redirect_uri: "http://localhost:1/elsewhere" }, 400],
  [{ code_challenge: undefined }, 400],
  [{ code_challenge_method: "plain" }, 400],
  [{ response_type: "token" }, 400],
  [{ nonce: undefined }, 400],
  [{ scope: "openid client_refund" }, 400],
])("the bank's page refuses %o, and sends nobody anywhere", async (query, status) => {
  const { url } = await (await newClient()).authorization(query);
  expect(await submit(url, { choice: "link" })).toMatchObject({ status, to: undefined });
});

test("closing, failing or mistyping leaves a request open, and linking uses it up", async () => {
  const { url } = await (await newClient()).authorization();
  const back = (query) => ({ status: 303, to: RETURN, query: { ...query, state: "the state" } });
  expect(await submit(url, { choice: "close" })).toEqual(back({ error: "access_denied" }));
  expect(await submit(url, { choice: "fail" })).toEqual(back({ error: "server_error" }));
  expect((await submit(url, { choice: "link", accountNumber: "12" })).status).toBe(400);
  expect(await submit(url, { choice: "link" })).toEqual(back({ code: expect.any(String) }));
  expect((await submit(url, { choice: "link" })).status).toBe(409);
});

test("a code gives tokens once, with an id token that a stock verifier accepts", async () => {
  const { client, authorization } = await newClient();
  const { url, exchange } = await authorization();
  const { code } = (await submit(url, { choice: "link" })).query;
  const tokens = await exchange(code);
  expect(tokens).toMatchObject({ expires_in: 900, token_type: "Bearer", refresh_token: expect.any(String) });
  const keys = createRemoteJWKSet(new URL(`${sandbox.url}/.well-known/openid-configuration/jwks`));
  const { payload } = await jwtVerify(tokens.id_token, keys, { issuer: sandbox.url, audience: client.id });
  expect(payload).toMatchObject({ nonce: "the nonce", sub: expect.any(String) });
  expect(await exchange(code)).toEqual(INVALID_GRANT);
});

test("a code is bound to its verifier, redirect and client, and is short-lived", async () => {
  const [{ authorization }, { client: other }] = [await newClient(), await newClient()];
  async function redeem(changes, wait = 0) {
    const { url, exchange } = await authorization();
    const { code } = (await submit(url, { choice: "link" })).query;
    await advance(wait);
    return exchange(code, changes);
  }
  expect(await redeem({ code_verifier: "v".repeat(43) })).toEqual(INVALID_GRANT);
  expect(await redeem({ redirect_uri: `${RETURN}/other` })).toEqual(INVALID_GRANT);
  expect(await redeem({ client_id: other.id, client_secret: other.secret })).toEqual(INVALID_GRANT);
  expect(await redeem({}, 300)).toEqual(INVALID_GRANT);
});

test("a refresh token comes only with offline_access, and only one of many callers can spend it", async () => {
  const { client, link, refresh } = await newClient();
  const { tokens } = await link({ accountNumber: "1234567890" });
  expect(await (await newClient()).refresh(tokens.refresh_token)).toEqual(INVALID_GRANT);
  const answers = await Promise.all(Array.from({ length: 10 }, () => refresh(tokens.refresh_token)));
  expect(answers.filter((answer) => answer.error === "invalid_grant")).toHaveLength(9);

  const { data } = await (await fetch(`${sandbox.url}/control/links`)).json();
  expect(data.filter((line) => line.clientId === client.id)).toEqual([
    { id: expect.any(String), clientId: client.id, bank: "fnb", last4: "7890", holder: "Test Payer", refreshes: 1 },
  ]);
  expect((await link({}, { scope: "openid accounts" })).tokens).not.toHaveProperty("refresh_token");
});

test("a user token lasts 15 minutes, a refresh token slides, and a year without a call needs a login", async () => {
  const { link, refresh } = await newClient();
  const { tokens, user } = await link();
  await advance(900);
  expect((await user(WHO)).extensions).toEqual({ code: "UNAUTHENTICATED" });
  await advance(364 * DAY);
  const second = await refresh(tokens.refresh_token);
  await advance(364 * DAY);
  const third = await refresh(second.refresh_token);
  expect(codeOf(await graphqlAs(third)(WHO))).toBe("REAUTHORIZATION_REQUIRED");
  await advance(365 * DAY);
  expect(await refresh(third.refresh_token)).toEqual(INVALID_GRANT);
});

test("a refresh whose reply is lost has still spent the token, even across a kill", async () => {
  const { link, refresh } = await newClient();
  const [lost, kept] = [await link(), await link()];
  await sandbox.control("faults", { dropTokenReplies: 1 });
  onTestFinished(() => sandbox.control("faults"));
  await expect(refresh(lost.tokens.refresh_token)).rejects.toThrow("fetch failed");
  await sandbox.kill();
  await sandbox.restart();
  expect(await refresh(lost.tokens.refresh_token)).toEqual(INVALID_GRANT);
  expect(await refresh(kept.tokens.refresh_token)).toHaveProperty("access_token");
});

test("revoking kills the tokens of the matching account alone", async () => {
  const { link, refresh, bank } = await newClient();
  const [revoked, kept] = [await link({ accountNumber: "1234560001" }), await link({ accountNumber: "1234560002" })];
  await bank({ last4: "0001", revoke: true });
  expect((await revoked.user(WHO)).extensions).toEqual({ code: "UNAUTHENTICATED" });
  expect(await refresh(revoked.tokens.refresh_token)).toEqual(INVALID_GRANT);
  expect((await kept.user(WHO)).data.user.id).toEqual(expect.any(String));
  await expect(bank({ last4: "0003", revoke: true })).rejects.toThrow("No linked account matches");
});

test("client and user tokens do not stand in for each other", async () => {
  const { graphql, link } = await newClient();
  const { user } = await link();
  const charge = "mutation { userInitiatePayment(input: {amount: {quantity: 1, currency: ZAR}}) { __typename } }";
  expect(codeOf(await graphql(WHO))).toBe("FORBIDDEN");
  expect(codeOf(await graphql(charge))).toBe("FORBIDDEN");
  expect(codeOf(await user("{ client { id } }"))).toBe("FORBIDDEN");
  expect(
    codeOf(await user(`mutation { clientWebhookAdd(input: {url: "${RETURN}", filterTypes: ["payment"]}) { id } }`)),
  ).toBe("FORBIDDEN");
});
