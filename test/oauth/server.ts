import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { authorizationUrl, exchangeCode, newChecks } from "@/lib/providers/oauth/authorize";
import { clientKey, consent, providerFor, REDIRECT_URI, SCOPE, visit } from "./provider";

/**
 * A real OAuth server on loopback, for one test. `faults` is a queue, one entry for each coming token request:
 * `before` and `after` are awaited around the server's work, and may change the answer or cut the connection.
 */
export async function startOAuthServer(style, registered = { id: "test-client", secret: "a-b_c.d e+f/g=h:i%" }) {
  const http = createServer().listen(0, "127.0.0.1");
  await once(http, "listening");
  const { port } = http.address();
  const stop = () => new Promise((resolve) => http.close(resolve).closeAllConnections());
  onTestFinished(stop);

  const issuer = `http://127.0.0.1:${port}`;
  const provider = providerFor(issuer, style, registered);
  const [faults, requests] = [[], []];
  provider.middleware.unshift(async (ctx, next) => {
    // A kept connection would make a stopped server look like a lost reply.
    ctx.set("connection", "close");
    if (ctx.path !== "/connect/token") return next();
    const fault = faults.shift();
    const request = { authorization: ctx.get("authorization") };
    requests.push(request);
    await fault?.before?.(ctx);
    if (ctx.body !== undefined) return;
    await next();
    Object.assign(request, { form: ctx.oidc.body, answer: { ...ctx.body } });
    await fault?.after?.(ctx);
  });
  const answer = provider.callback();
  http.on("request", (request, response) =>
    request.url === "/consent" ? consent(provider, request, response) : answer(request, response),
  );

  const privateKey = clientKey.privateKey.export({ type: "pkcs8", format: "pem" });
  const client = {
    provider: "Test server",
    issuer,
    tokenEndpoint: `${issuer}/connect/token`,
    clientId: registered.id,
    authentication: { method: style.method, clientSecret: registered.secret, privateKey, algorithm: style.algorithm },
  };

  async function authorize() {
    const checks = newChecks();
    const base = `${issuer}/connect/authorize?prompt=consent`;
    const url = await authorizationUrl(client, base, { redirectUri: REDIRECT_URI, scope: SCOPE, checks });
    return { callback: await visit(url), redirectUri: REDIRECT_URI, checks };
  }

  return {
    client,
    faults,
    requests,
    authorize,
    link: async () => exchangeCode(client, await authorize()),
    accepts: async (token) => Boolean(await provider.AccessToken.find(token)),
    revoke: async (token) => (await provider.RefreshToken.find(token)).destroy(),
    stop,
    restart: () => once(http.listen(port, "127.0.0.1"), "listening"),
  };
}

/** The server does the work, and its answer never arrives. */
export const LOSE_REPLY = { after: (ctx) => ctx.req.socket.destroy() };

/** This answer is given in the server's place. */
export const answerWith = (status, body = {}, headers = {}) => ({
  before: (ctx) => Object.assign(ctx, { status, body }).set(headers),
});

/** Holds a request `before` or `after` the server's work, until it is released. */
export function hold(when) {
  const gate = {};
  const released = new Promise((resolve) => Object.assign(gate, { release: resolve }));
  gate.reached = new Promise((resolve) => {
    gate[when] = () => {
      resolve();
      return released;
    };
  });
  return gate;
}
