import { generateKeyPairSync } from "node:crypto";
import { decodeJwt, decodeProtectedHeader, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { clientKey, newKey } from "@/test/oauth/provider";
import { answerWith, hold, LOSE_REPLY, startOAuthServer } from "@/test/oauth/server";
import { STYLES } from "@/test/oauth/styles";
import { probeScope, withClientToken } from "../stitch/tokens";
import { authorizationUrl, exchangeCode, newChecks } from "./authorize";
import { refreshTokens } from "./refresh";

const STITCH = STYLES["Stitch by secret"];
const pem = (key, type = "pkcs8", more = {}) => key.privateKey.export({ type, format: "pem", ...more });

async function stitchAt(style, credentials) {
  const server = await startOAuthServer(STYLES[style]);
  const { issuer, clientId, authentication } = server.client;
  const heard = [];
  const client = {
    connectionId: crypto.randomUUID(),
    clientId,
    credentials: credentials ?? { clientSecret: authentication.clientSecret },
    apiUrl: issuer,
    authUrl: issuer,
    onToken: (failure) => heard.push(failure?.code ?? null),
  };
  return { server, client, heard };
}

test.each(["pkcs8", "pkcs1"])("a %s key signs a fresh assertion for the token endpoint each time", async (type) => {
  const { server, client } = await stitchAt("Stitch by assertion", { privateKey: pem(clientKey, type) });
  await probeScope(client, "client_refund");
  await probeScope(client, "client_refund");
  const [first, second] = server.requests.map(({ form }) => decodeJwt(form.client_assertion));
  expect(first).toMatchObject({ aud: server.client.tokenEndpoint, iss: client.clientId, sub: client.clientId });
  expect(second.jti).not.toBe(first.jti);
});

test("a key file's localKeyID names the key in the assertion", async () => {
  const privateKey = `Bag Attributes\r\n    localKeyID: 0A 1B 2C \r\nKey Attributes: <No Attributes>\r\n${pem(clientKey)}`;
  const { server, client } = await stitchAt("Stitch by assertion", { privateKey });
  await probeScope(client, "client_refund");
  expect(decodeProtectedHeader(server.requests[0].form.client_assertion)).toEqual({ alg: "RS256", kid: "0A1B2C" });
});

test.each([
  ["another key", () => pem(newKey()), 1],
  ["text that is no key", () => "not a key", 0],
  ["a public key", () => clientKey.publicKey.export({ type: "spki", format: "pem" }), 0],
  ["an encrypted key", () => pem(clientKey, "pkcs8", { cipher: "aes-256-cbc", passphrase: "test" }), 0],
  ["a short key", () => pem(generateKeyPairSync("rsa", { modulusLength: 1024 })), 0],
])("%s is invalid_client, which waits for an admin", async (_name, key, requests) => {
  const { server, client } = await stitchAt("Stitch by assertion", { privateKey: key() });
  await expect(probeScope(client, "client_refund")).rejects.toMatchObject({ kind: "retry", code: "invalid_client" });
  expect(server.requests).toHaveLength(requests);
});

test("onToken hears of each real request, and a probe goes past the cache", async () => {
  const { client, heard } = await stitchAt("Stitch by secret");
  for (const _ of [1, 2]) await withClientToken(client, "client_refund", async () => {});
  await probeScope(client, "client_refund");
  await expect(probeScope(client, "client_disbursement")).rejects.toMatchObject({ kind: "refused" });
  const wrong = { ...client, credentials: { clientSecret: "wrong" } };
  await expect(probeScope(wrong, "client_refund")).rejects.toMatchObject({ kind: "retry" });
  expect(heard).toEqual([null, null, "invalid_scope", "invalid_client"]);
});

test("a token that lacks the scope asked for counts as invalid_scope", async () => {
  const { server, client } = await stitchAt("Stitch by secret");
  server.faults.push({ after: (ctx) => Object.assign(ctx.body, { scope: "client_paymentrequest" }) });
  await expect(probeScope(client, "client_refund")).rejects.toMatchObject({ code: "invalid_scope" });
});

test("a code gives tokens once", async () => {
  const server = await startOAuthServer(STITCH);
  const visit = await server.authorize();
  expect(await exchangeCode(server.client, visit)).toMatchObject({
    subject: "test-customer",
    expiresInSeconds: 900,
    scopes: ["openid", "offline_access", "accounts"],
  });
  await expect(exchangeCode(server.client, visit)).rejects.toMatchObject({ kind: "refused", code: "invalid_grant" });
});

test.each([
  ["another state", (callback) => callback.set("state", "other"), "invalid_callback"],
  ["no state", (callback) => callback.delete("state"), "invalid_callback"],
  ["no code", (callback) => callback.delete("code"), "invalid_callback"],
  ["two codes", (callback) => callback.append("code", "other"), "invalid_callback"],
  ["another issuer", (callback) => callback.set("iss", "http://127.0.0.1:1"), "invalid_callback"],
  ["an error", (callback) => callback.set("error", "login_required"), "login_required"],
  ["a sentence for an error", (callback) => callback.set("error", "Please phone us"), "access_denied"],
])("a callback with %s is refused, and nothing is sent", async (_name, change, code) => {
  const server = await startOAuthServer(STITCH);
  const visit = await server.authorize();
  change(visit.callback);
  await expect(exchangeCode(server.client, visit)).rejects.toMatchObject({ kind: "refused", code });
  expect(server.requests).toEqual([]);
});

test("another visit's verifier gets no tokens", async () => {
  const server = await startOAuthServer(STITCH);
  const visit = await server.authorize();
  visit.checks.verifier = newChecks().verifier;
  await expect(exchangeCode(server.client, visit)).rejects.toMatchObject({ code: "invalid_grant" });
});

test.each([{ nonce: "other" }, { iss: "http://127.0.0.1:1" }, { aud: "other" }, { exp: 1 }])(
  "an ID token with %o is refused",
  async (claims) => {
    const server = await startOAuthServer(STITCH);
    server.faults.push({
      after({ body }) {
        const payload = Buffer.from(JSON.stringify({ ...decodeJwt(body.id_token), ...claims })).toString("base64url");
        body.id_token = body.id_token.split(".").with(1, payload).join(".");
      },
    });
    await expect(server.link()).rejects.toMatchObject({ kind: "refused", code: "invalid_id_token" });
  },
);

test.each([
  ["a lost reply", LOSE_REPLY, "unknown"],
  ["a 502", answerWith(502), "unknown"],
  ["a 200 that is not JSON", answerWith(200, "Welcome"), "unknown"],
  ["no ID token", { after: (ctx) => delete ctx.body.id_token }, "unknown"],
  ["a 429", answerWith(429), "retry"],
  ["a proxy's 403", answerWith(403, "Forbidden"), "retry"],
])("after %s a code is not sent again", async (_name, fault, kind) => {
  const server = await startOAuthServer(STITCH);
  server.faults.push(fault);
  await expect(server.link()).rejects.toMatchObject({ kind });
  expect(server.requests).toHaveLength(1);
});

test("a token request times out", async () => {
  const server = await startOAuthServer(STITCH);
  server.faults.push(hold("before"));
  await expect(refreshTokens({ ...server.client, timeoutMs: 200 }, "token")).rejects.toMatchObject({
    kind: "unknown",
    code: "timeout",
  });
});

test("no flaw in the rest of a refresh's answer costs the successor", async () => {
  const server = await startOAuthServer(STITCH);
  const { refreshToken } = await server.link();
  const flaws = { id_token: new UnsecuredJWT({ iss: "other" }).encode(), scope: null, token_type: undefined };
  server.faults.push({ after: (ctx) => Object.assign(ctx.body, flaws, { expires_in: "900", refresh_expires_in: 0 }) });
  const next = await refreshTokens(server.client, refreshToken);
  expect(next).toMatchObject({ expiresInSeconds: 900, refreshExpiresInSeconds: undefined });
  expect(await server.accepts((await refreshTokens(server.client, next.refreshToken)).accessToken)).toBe(true);
});

test.each(["", "not a URL", "mailto:test@example.com"])("no customer is sent to %j", async (base) => {
  const { client } = await startOAuthServer(STITCH);
  const request = { redirectUri: "http://127.0.0.1:1/return", scope: "openid", checks: newChecks() };
  await expect(authorizationUrl(client, base, request)).rejects.toMatchObject({ code: "bad_reply" });
});
