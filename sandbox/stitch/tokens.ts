import { randomBytes } from "node:crypto";
import { Hono } from "hono";
import { now, SECOND } from "../clock";
import { config } from "../config";
import { collection } from "../journal";
import { type Client, clients } from "./books";
import { Refusal } from "./refusal";

export const CLIENT_SCOPES = ["client_paymentrequest", "client_refund", "client_disbursement"];

const LIFETIME_SECONDS = 3600;

export const tokens = collection<{ id: string; clientId: string; scopes: string[]; expires: number }>("tokens");

export const tokenRoutes = new Hono().post("/", async (c) => {
  if (!c.req.header("content-type")?.startsWith("application/x-www-form-urlencoded")) {
    return c.json({ error: "invalid_request" }, 400);
  }
  const form = new URLSearchParams(await c.req.text());
  const client = clients.get(form.get("client_id") ?? "");
  if (!client || client.secret !== form.get("client_secret")) return c.json({ error: "invalid_client" }, 400);
  if (form.get("grant_type") !== "client_credentials") return c.json({ error: "unsupported_grant_type" }, 400);
  if (form.get("audience") !== `${config.url}/connect/token`) return c.json({ error: "invalid_request" }, 400);

  const scopes = (form.get("scope") ?? "").split(" ");
  if (!scopes.every((scope) => client.scopes.includes(scope))) return c.json({ error: "invalid_scope" }, 400);

  const id = randomBytes(32).toString("base64url");
  tokens.put({ id, clientId: client.id, scopes, expires: now() + LIFETIME_SECONDS * SECOND });
  return c.json({ access_token: id, expires_in: LIFETIME_SECONDS, token_type: "Bearer", scope: scopes.join(" ") });
});

export interface Caller {
  client: Client;
  scopes: string[];
}

export function authenticate(authorization: string | undefined): Caller | null {
  const token = tokens.get(/^Bearer (.+)$/i.exec(authorization ?? "")?.[1] ?? "");
  const client = token && token.expires > now() ? clients.get(token.clientId) : undefined;
  return token && client ? { client, scopes: token.scopes } : null;
}

export function requireScope(caller: Caller, scope: string): void {
  if (!caller.scopes.includes(scope)) {
    throw new Refusal("FORBIDDEN", `Token is missing the following scope: ${scope}`, { missingScopes: [scope] });
  }
}
