import { generateKeyPairSync } from "node:crypto";
import Provider from "oidc-provider";
import { CLIENT_SCOPES } from "@/lib/providers/stitch/client";

export const REDIRECT_URI = "http://127.0.0.1:1/return";
export const SCOPE = "openid offline_access accounts";

const FOREVER = 50 * 365 * 86_400;
const METHODS = { body: "client_secret_post", basic: "client_secret_basic", private_key_jwt: "private_key_jwt" };

export const newKey = () => generateKeyPairSync("rsa", { modulusLength: 2048 });
export const clientKey = newKey();
const serverKey = newKey();

/** oidc-provider in one guide's style. If a spent refresh token comes again, it revokes the whole grant. */
export function providerFor(issuer, style, { id, secret }) {
  const provider = new Provider(issuer, {
    adapter: storage(),
    clients: [
      {
        client_id: id,
        client_secret: secret,
        token_endpoint_auth_method: METHODS[style.method],
        token_endpoint_auth_signing_alg: style.method === "private_key_jwt" ? (style.algorithm ?? "RS256") : undefined,
        jwks: { keys: [{ ...clientKey.publicKey.export({ format: "jwk" }), kid: "0A1B2C" }] },
        grant_types: ["authorization_code", "refresh_token", "client_credentials"],
        redirect_uris: [REDIRECT_URI],
        scope: `${SCOPE} client_paymentrequest client_refund`,
      },
    ],
    scopes: [...SCOPE.split(" "), ...CLIENT_SCOPES],
    jwks: { keys: [serverKey.privateKey.export({ format: "jwk" })] },
    cookies: { keys: [crypto.randomUUID()] },
    routes: { token: "/connect/token", authorization: "/connect/authorize" },
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false }, clientCredentials: { enabled: true } },
    interactions: { url: () => "/consent" },
    findAccount: (_ctx, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    issueRefreshToken: () => !style.noRefreshToken,
    rotateRefreshToken: style.rotates ?? false,
    ttl: {
      AccessToken: style.access,
      ClientCredentials: 3600,
      IdToken: 300,
      Interaction: 600,
      Session: FOREVER,
      Grant: FOREVER,
      RefreshToken: (_ctx, token) =>
        Math.min(style.refresh ?? FOREVER, (style.limit ?? FOREVER) - token.totalLifetime()),
    },
  });

  provider.use(async (ctx, next) => {
    await next();
    if (!ctx.body?.refresh_token) return;
    if (style.statesLife) ctx.body.refresh_expires_in = ctx.oidc.entities.RefreshToken.remainingTTL;
    if (style.omitsRefreshToken && ctx.oidc.params.grant_type === "refresh_token") delete ctx.body.refresh_token;
  });
  return provider;
}

function storage() {
  const rows = new Map();
  return (model) => ({
    upsert: async (id, payload) => void rows.set(model + id, payload),
    find: async (id) => rows.get(model + id),
    findByUid: async (uid) => [...rows.values()].find((row) => row.kind === model && row.uid === uid),
    consume: async (id) => void Object.assign(rows.get(model + id), { consumed: true }),
    destroy: async (id) => void rows.delete(model + id),
    async revokeByGrantId(grantId) {
      for (const [key, row] of rows) if (row.grantId === grantId) rows.delete(key);
    },
  });
}

/** The customer agrees to everything asked. */
export async function consent(provider, request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId: "test-customer", clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId: "test-customer" }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

/** Follows an authorization URL as a browser would, and gives the callback's parameters. */
export async function visit(url) {
  const cookies = new Map();
  for (let next = url; ; ) {
    if (next.startsWith(REDIRECT_URI)) return new URL(next).searchParams;
    const answer = await fetch(next, { redirect: "manual", headers: { cookie: [...cookies.values()].join("; ") } });
    for (const cookie of answer.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    if (!answer.headers.has("location")) throw new Error(await answer.text());
    next = new URL(answer.headers.get("location"), next).href;
  }
}
