import { z } from "zod";
import { retryAfter } from "../backoff";
import { ProviderError } from "../errors";
import { parseJson, type Reply, statusError } from "../http";
import type { OAuthClient } from "./client";

/** Anything else in an `error` field is not repeated to a person. */
export const errorCode = z.string().regex(/^[\w.-]{1,64}$/);

const errorBody = z.object({ error: errorCode });

/** These pass, or an admin can mend them, so whatever needs the token waits and does not fail. */
const PASSING = new Set(["invalid_client", "temporarily_unavailable", "slow_down"]);

/** What a token endpoint's answer other than 200 means. */
export function endpointError({ provider }: OAuthClient, reply: Reply): ProviderError {
  const { status } = reply;
  if (status === 408 || status === 429 || status >= 500) return statusError(reply);

  const said = errorBody.safeParse(parseJson(reply.text)).data?.error.toLowerCase();
  // Keycloak calls a wrong secret `unauthorized_client`, with this status.
  const code = status === 401 && said !== "invalid_grant" ? "invalid_client" : said;
  if (!code) return new ProviderError("retry", "bad_reply", `${provider}'s token endpoint answered HTTP ${status}.`);
  const kind = PASSING.has(code) ? "retry" : "refused";
  return new ProviderError(kind, code, `${provider} gave no token: ${code}.`, retryAfter(reply.headers));
}

/** Without a token the call that needed it was never made, so that call's outcome is never unknown. */
export function beforeTheCall(error: ProviderError): ProviderError {
  return error.kind === "unknown" ? new ProviderError("retry", error.code, error.message, error.retryAfterMs) : error;
}
