import type { Context } from "hono";
import { notice } from "../page";
import type { Client } from "./books";

// How every hosted page sends the customer back.

/** The answer to a page's request whose `redirect_uri` is not on the client's allowlist, or null if it is. */
export function refuseRedirect(c: Context, client: Client): Response | Promise<Response> | null {
  if (client.redirectUrls.includes(c.req.query("redirect_uri") ?? "")) return null;
  return c.html(
    notice("Redirect not allowed", "The redirect_uri is missing, or is not on this client's allowlist."),
    400,
  );
}

export function sendBack(c: Context, parameters: Record<string, string | null | undefined>): Response {
  const back = new URL(c.req.query("redirect_uri") ?? "");
  for (const [name, value] of Object.entries(parameters)) if (value) back.searchParams.set(name, value);
  return c.redirect(back.href, 303);
}
