import * as oauth from "openid-client";
import { ProviderError } from "../errors";
import type { OAuthClient, TokenSet } from "./client";
import { askForTokens, configure } from "./endpoint";
import { errorCode } from "./errors";

/** Secrets that tie a callback and its tokens to the visit that asked for them. Use them once. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export function newChecks(): Checks {
  return { state: oauth.randomState(), nonce: oauth.randomNonce(), verifier: oauth.randomPKCECodeVerifier() };
}

/** Where to send the customer. `scope` is space-separated and includes `openid`; `redirectUri` has no query. */
export async function authorizationUrl(
  client: OAuthClient,
  base: string,
  { redirectUri, scope, checks }: { redirectUri: string; scope: string; checks: Checks },
): Promise<string> {
  const parameters = {
    redirect_uri: redirectUri,
    scope,
    state: checks.state,
    nonce: checks.nonce,
    code_challenge: await oauth.calculatePKCECodeChallenge(checks.verifier),
    code_challenge_method: "S256",
  };
  try {
    return oauth.buildAuthorizationUrl(configure(client, oauth.None(), base), parameters).href;
  } catch {
    throw new ProviderError("refused", "bad_reply", `${client.provider} gave no usable address for the customer.`);
  }
}

/**
 * Trades a callback's code for tokens, in one request. Only after a failure of kind `retry` is the code still
 * good. Refusals: `invalid_callback`, the callback's own `error`, `invalid_grant` and `invalid_id_token`.
 */
export async function exchangeCode(
  client: OAuthClient,
  { callback, redirectUri, checks }: { callback: URLSearchParams; redirectUri: string; checks: Checks },
): Promise<TokenSet> {
  const foreign = new ProviderError("refused", "invalid_callback", "This is not an answer to Paydesk's request.");
  if (callback.get("state") !== checks.state) throw foreign;
  if (callback.has("error")) {
    const code = errorCode.safeParse(callback.get("error")).data?.toLowerCase() ?? "access_denied";
    throw new ProviderError("refused", code, `${client.provider} gave no access: ${code}.`);
  }

  const url = Object.assign(new URL(redirectUri), { search: callback.toString() });
  const expected = { expectedState: checks.state, expectedNonce: checks.nonce, pkceCodeVerifier: checks.verifier };
  try {
    return await askForTokens(client, (config) => oauth.authorizationCodeGrant(config, url, expected));
  } catch (error) {
    // openid-client sends nothing for a callback with no code, a repeated parameter or another issuer.
    throw error instanceof ProviderError && error.code === "not_sent" ? foreign : error;
  }
}
