import { DAY, now, SECOND } from "../clock";
import { collection } from "../journal";
import { unguessable } from "../random";
import { type Client, clients } from "./books";
import { type Link, links } from "./linkpay/links";
import { Refusal } from "./refusal";

export const CLIENT_SCOPES = [
  "client_paymentrequest",
  "client_refund",
  "client_disbursement",
  "client_paymentauthorizationrequest",
  "client_recurringpaymentconsentrequest",
  "transaction_initiate",
  "transaction_cancel",
  "subscription:plan",
  "subscription:collection",
  "client_vault_proxy",
  "client_bankaccountverification",
];

/** What a customer can grant to a client that has LinkPay. */
export const USER_SCOPES = [
  "openid",
  "offline_access",
  "accounts",
  "accountholders",
  "balances",
  "transactions",
  "paymentinitiationrequest",
];

export const LIFETIME_SECONDS = { client: 3600, user: 900, refresh: (365 * DAY) / SECOND };

interface Token {
  id: string;
  clientId: string;
  /** Set on a user token. */
  linkId?: string;
  scopes: string[];
  expires: number;
}

export const tokens = collection<Token>("tokens");

/** A client token, or with a link a user token, as the token endpoint answers it. */
export function issueToken(client: Client, scopes: string[], link?: Link): object {
  const seconds = LIFETIME_SECONDS[link ? "user" : "client"];
  const id = unguessable();
  tokens.put({ id, clientId: client.id, linkId: link?.id, scopes, expires: now() + seconds * SECOND });
  return { access_token: id, expires_in: seconds, token_type: "Bearer", scope: scopes.join(" ") };
}

export interface Caller {
  client: Client;
  scopes: string[];
  /** The linked account that a user token speaks for. */
  link?: Link;
}

export function authenticate(authorization: string | undefined): Caller | null {
  const token = tokens.get(/^Bearer (.+)$/i.exec(authorization ?? "")?.[1] ?? "");
  if (!token || token.expires <= now()) return null;
  const client = clients.get(token.clientId);
  const link = links.get(token.linkId ?? "");
  return client && !link?.revoked ? { client, scopes: token.scopes, link } : null;
}

export function requireScope(caller: Caller, scope: string): void {
  if (!caller.scopes.includes(scope)) {
    throw new Refusal("FORBIDDEN", `Token is missing the following scope: ${scope}`, { missingScopes: [scope] });
  }
}

/** A resolver that only a token with the scope gets past. */
export function scoped<Arguments>(
  caller: Caller,
  scope: string,
  resolve: (args: Arguments) => unknown,
): (args: Arguments) => unknown {
  return (args) => {
    requireScope(caller, scope);
    return resolve(args);
  };
}

/** A scoped resolver of one `input`, in which a null is the same as a field left out. */
export function mutation<Input>(
  caller: Caller,
  scope: string,
  resolve: (input: Input) => unknown,
): (args: { input: Input }) => unknown {
  return scoped(caller, scope, ({ input }) =>
    resolve(JSON.parse(JSON.stringify(input, (_, value) => value ?? undefined))),
  );
}
