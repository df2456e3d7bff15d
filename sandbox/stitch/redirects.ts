import type { Context } from "hono";
import { notice } from "../page";
import type { Client } from "./books";

// How every hosted page sends the customer back.

/** DebiCheck's and Capitec Pay's pages call it `returnUrl`. */
type Parameter = "redirect_uri" | "returnUrl";

/** The answer to a page's request whose redirect is not on the client's allowlist, or null if it is. */
export function refuseRedirect(
  c: Context,
  client: Client,
  parameter: Parameter = "redirect_uri",
): Response | Promise<Response> | null {
  if (client.redirectUrls.includes(c.req.query(parameter) ?? "")) return null;
  return c.html(
    notice("Redirect not allowed", `The ${parameter} is missing, or is not on this client's allowlist.`),
    400,
  );
}

export function sendBack(
  c: Context,
  values: Record<string, string | null | undefined>,
  parameter: Parameter = "redirect_uri",
): Response {
  const back = new URL(c.req.query(parameter) ?? "");
  for (const [name, value] of Object.entries(values)) if (value) back.searchParams.set(name, value);
  return c.redirect(back.href, 303);
}
