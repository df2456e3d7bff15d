import * as oauth from "openid-client";
import type { OAuthClient, TokenSet } from "./client";
import { askForTokens } from "./endpoint";

/** A token for the client itself. */
export function clientCredentials(client: OAuthClient, parameters: Record<string, string>): Promise<TokenSet> {
  return askForTokens(client, (config) => oauth.clientCredentialsGrant(config, parameters));
}
