import { Hono } from "hono";
import type { Client } from "./books";
import { identifyClient, TOKEN_URL } from "./client-auth";
import { redeemCode, redeemRefreshToken } from "./linkpay/grants";
import { issueToken } from "./tokens";

type Grant = (client: Client, form: URLSearchParams) => object | Promise<object>;

const GRANTS = new Map<string | null, Grant>([
  ["client_credentials", clientCredentials],
  ["authorization_code", redeemCode],
  ["refresh_token", redeemRefreshToken],
]);

export const tokenRoutes = new Hono().post("/", async (c) => {
  if (!c.req.header("content-type")?.startsWith("application/x-www-form-urlencoded")) {
    return c.json({ error: "invalid_request" }, 400);
  }
  const form = new URLSearchParams(await c.req.text());
  const client = await identifyClient(form);
  if (!client) return c.json({ error: "invalid_client" }, 400);

  const answer = (await GRANTS.get(form.get("grant_type"))?.(client, form)) ?? { error: "unsupported_grant_type" };
  return c.json(answer, "error" in answer ? 400 : 200, { "cache-control": "no-store" });
});

function clientCredentials(client: Client, form: URLSearchParams): object {
  if (form.get("audience") !== TOKEN_URL) return { error: "invalid_request" };
  const scopes = (form.get("scope") ?? "").split(" ");
  if (!scopes.every((scope) => client.scopes.includes(scope))) return { error: "invalid_scope" };
  return issueToken(client, scopes);
}
