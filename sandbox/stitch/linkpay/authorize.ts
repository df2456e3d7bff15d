import { Hono } from "hono";
import { z } from "zod";
import { notice } from "../../page";
import { clients } from "../books";
import { refuseRedirect, sendBack } from "../redirects";
import { isAccountNumber } from "../refusal";
import { USER_SCOPES } from "../tokens";
import { issueCode } from "./grants";
import { LINK_BANKS, loginPage } from "./login-page";
import { authorizationRequests, type Consent, completeAuthorization } from "./requests";

const parameters = z.object({
  client_id: z.string(),
  redirect_uri: z.string(),
  response_type: z.literal("code"),
  scope: z
    .string()
    .transform((scope) => scope.split(" "))
    .refine((scopes) => scopes.includes("openid") && scopes.every((scope) => USER_SCOPES.includes(scope))),
  state: z.string().min(1),
  nonce: z.string().min(1),
  code_challenge: z.string().regex(/^[\w-]{43}$/),
  code_challenge_method: z.literal("S256"),
});

/** OAuth's authorization endpoint, one for each authorization request. */
export const authorizeRoutes = new Hono().on(["GET", "POST"], "/:id", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  const request = authorizationRequests.get(c.req.param("id"));
  const client = request && clients.get(request.clientId);
  if (!request || !client || client.id !== c.req.query("client_id")) {
    return c.html(notice("Request not found", "This client_id has no authorization request at this address."), 404);
  }
  const refusal = refuseRedirect(c, client);
  if (refusal) return refusal;

  const { data: query, error } = parameters.safeParse(c.req.query());
  if (!query) {
    const names = error.issues.map((issue) => issue.path[0]).join(", ");
    return c.html(notice("Request not valid", `These parameters are missing or wrong: ${names}.`), 400);
  }
  if (request.completed) {
    return c.html(notice("Already used", "An account was linked with this request. Ask for a new one."), 409);
  }

  const consent = readConsent(form ?? {}, request.payer.name, query.scope);
  const show = (problem?: string) => loginPage({ merchant: client.name, asked: query.scope, consent, problem });
  if (!form) return c.html(show());
  const { state } = query;
  if (form.choice !== "link")
    return sendBack(c, { error: form.choice === "close" ? "access_denied" : "server_error", state });

  if (!LINK_BANKS.includes(consent.bankId)) return c.html(show("Choose a bank from the list."), 400);
  if (consent.accountNumber && !isAccountNumber(consent.accountNumber)) {
    return c.html(show("An account number has 6 to 16 digits, and is not all zeros."), 400);
  }
  const link = completeAuthorization(request, consent);
  const code = issueCode(link, {
    redirectUri: query.redirect_uri,
    challenge: query.code_challenge,
    nonce: query.nonce,
  });
  return sendBack(c, { code, state });
});

/** The page withholds both optional scopes and a ticked box gives one back, so that a bare POST grants all. */
function readConsent(form: Record<string, unknown>, payerName: string, asked: string[]): Consent {
  const text = (name: string) => String(form[name] ?? "").trim();
  const withheld = text("withhold").split(" ");
  return {
    bankId: text("bank") || "fnb",
    holder: text("holder") || payerName,
    accountNumber: text("accountNumber").replaceAll(" ", ""),
    scopes: asked.filter((scope) => !withheld.includes(scope) || text(scope)),
  };
}
