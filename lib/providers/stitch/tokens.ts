import { createHash } from "node:crypto";
import * as oauth from "openid-client";
import { ProviderError } from "../errors";
import { request, statusError } from "../http";
import { type IssuedToken, TokenCache } from "../token-cache";
import type { Scope, StitchClient } from "./client";

const DEFAULT_LIFETIME_SECONDS = 3600;

const cache = new TokenCache();

/** Runs a call with a client token, and forgets the token if Stitch turns it down. */
export async function withClientToken<Result>(
  client: StitchClient,
  scope: Scope,
  call: (token: string) => Promise<Result>,
): Promise<Result> {
  const credentials = createHash("sha256").update(JSON.stringify(client.credentials)).digest("hex");
  const key = `${client.connectionId} ${scope} ${credentials}`;
  const token = await cache.get(key, () => issue(client, scope));
  try {
    return await call(token);
  } catch (error) {
    if (error instanceof ProviderError && error.code === "unauthenticated") cache.discard(key, token);
    throw error;
  }
}

async function issue(client: StitchClient, scope: Scope): Promise<IssuedToken> {
  const endpoint = `${client.authUrl}/connect/token`;
  const config = new oauth.Configuration(
    { issuer: client.authUrl, token_endpoint: endpoint },
    client.clientId,
    undefined,
    oauth.ClientSecretPost(client.credentials.clientSecret),
  );
  // Only the operator sets the URL, and the sandbox's is http.
  oauth.allowInsecureRequests(config);
  config[oauth.customFetch] = async (url, { method, headers, body }) => {
    const reply = await request(url, { method, headers, body: body as BodyInit }, client.timeoutMs);
    if (reply.status === 429 || reply.status >= 500) throw statusError(reply);
    return new Response(reply.text, reply);
  };

  try {
    const granted = await oauth.clientCredentialsGrant(config, { scope, audience: endpoint });
    return { token: granted.access_token, expiresInSeconds: granted.expires_in ?? DEFAULT_LIFETIME_SECONDS };
  } catch (error) {
    throw tokenError(error);
  }
}

/** Without a token the call itself was never made, so its outcome is never unknown. */
function tokenError(error: unknown): ProviderError {
  if (error instanceof oauth.ResponseBodyError) {
    return new ProviderError("refused", error.error, `Stitch gave no token: ${error.error}.`);
  }
  const cause = error instanceof Error && error.cause instanceof ProviderError ? error.cause : error;
  return cause instanceof ProviderError
    ? new ProviderError("retry", cause.code, cause.message, cause.retryAfterMs)
    : new ProviderError("retry", "bad_reply", "Stitch's token endpoint gave an answer that Paydesk cannot read.");
}
