import { Webhook } from "standardwebhooks";
import { WEBHOOK_HEADER } from "@/lib/movements/rails/terminals/rules";
import { builtExports, fill } from "../entry-points";
import { PAGES } from "./pages";
import { admin, anyone, EMPTY, everyoneGets, finance, holder, signedIn, viewer } from "./who";

/** Whoever may see a list may export it. */
const listExports = builtExports().map((path) => {
  const [{ roles, input }] = [PAGES[path]].flat();
  return { roles, input: (r) => `${fill(path, input?.(r)).slice(1)}.csv`, ...EMPTY };
});

/** A session's cookie is no credential here. */
const noSessions = (input?) => everyoneGets("signed_out", input);

function signed(secret: string) {
  const [id, at, body] = ["msg_access", new Date(), "{}"];
  const signature = new Webhook(secret ?? "AAAA").sign(id, at, body);
  const timestamp = String(Math.floor(at.getTime() / 1000));
  return { body, headers: { "svix-id": id, "svix-timestamp": timestamp, "svix-signature": signature } };
}

const grant = (id: string, secret: string) => ({
  body: new URLSearchParams({ grant_type: "client_credentials", client_id: id, client_secret: secret }),
});

/** What the browser queries. An input is its `q`. */
export const READS = {
  search: [viewer(() => "sample"), viewer((r) => r.payment, EMPTY)],
  views: viewer(() => "/transactions"),
  tally: [viewer(() => "/transactions"), admin(() => "/settings/api-clients")],
  attentionCount: viewer(),
  approvalCount: viewer(),
  connections: viewer(() => "client_paymentrequest"),
  customers: viewer(),
  debtors: viewer(),
  beneficiaries: viewer(),
  plans: viewer(),
  vaultTokens: finance((r) => r.customer, EMPTY),
  debts: viewer((r) => r.customer),
  likelyDebtors: finance(() => "138000 sample"),
  unallocated: finance((r) => r.invoice),
  matchChoices: finance((r) => r.openLine),
  erasureReview: admin((r) => r.customer, { oldSignIn: "forbidden" }),
  batchProgress: viewer((r) => r.batch),
  runResults: viewer((r) => r.run),
  importProgress: admin((r) => r.connection),
};

/** Every method of every route handler. An input is as a page's, or `{ at, headers, body }`. */
export const ROUTES = {
  "GET /api/live": viewer(),
  "PUT /api/session/activity": signedIn(),
  "GET /api/reads/[name]": Object.entries(READS).flatMap(([name, cases]) =>
    [cases].flat().map((each) => ({ ...each, scoped: true, input: (r) => `${name}?q=${each.input?.(r) ?? ""}` })),
  ),
  "GET /api/exports/[...file]": [
    ...listExports,
    finance(() => "journal.csv?from=2020-01-01&to=2020-01-31"),
    finance((r) => `journal/${r.journalExport}`),
  ],
  "GET /api/reports/[file]": finance(() => "trial-balance.csv"),
  "GET /api/customers/[id]/export": admin((r) => r.customer, { oldSignIn: "forbidden" }),
  "GET /api/closings/[id]": finance((r) => r.closing),
  "GET /api/documents/[id]": [viewer((r) => r.invoice), viewer((r) => r.customer)],
  "GET /api/imports/blank": finance(() => "?kind=invoices&format=xlsx"),
  "GET /api/batches/blank": finance(() => "?kind=payout&format=xlsx"),
  "GET /api/batches/[id]/results": finance((r) => r.batch),
  "GET /api/runs/[id]/file": [finance((r) => r.run), finance((r) => r.file)],

  // ./operations.ts has what lies behind these.
  "GET /api/v1/[[...path]]": noSessions(() => "customers"),
  "POST /api/v1/[[...path]]": noSessions(() => "customers"),
  "PUT /api/v1/[[...path]]": noSessions(() => "customers"),
  "PATCH /api/v1/[[...path]]": noSessions((r) => `customers/${r.customer}`),
  "DELETE /api/v1/[[...path]]": noSessions((r) => `cards/${r.card}`),
  "POST /api/oauth/token": [
    noSessions((r) => grant(r.apiClient, "a-guess")),
    anyone((r) => grant(r.apiClient, r.demo.apiClient?.secret), { byKey: true }),
  ],
  "GET /api/oauth/token": everyoneGets("status 405"),
  "GET /api/metrics": [
    noSessions(),
    anyone((r) => ({ headers: { authorization: `Bearer ${r.demo.metricsToken}` } }), { byKey: true }),
  ],
  "POST /api/webhooks/stitch/[id]": [
    noSessions((r) => ({ at: r.connection, ...signed("AAAA") })),
    anyone((r) => ({ at: r.connection, ...signed(r.demo.stitch?.webhookSecret) }), { byKey: true }),
  ],
  "POST /api/webhooks/terminals/[id]": [
    noSessions((r) => ({ at: r.connection, body: "{}", headers: { [WEBHOOK_HEADER]: "a-guess" } })),
    anyone((r) => ({ at: r.connection, body: "{}", headers: { [WEBHOOK_HEADER]: r.terminalSecret } }), { byKey: true }),
  ],

  "GET /api/auth/[...nextauth]": anyone(() => "session"),
  // Without its CSRF token.
  "POST /api/auth/[...nextauth]": noSessions(() => ({ at: "signout", body: new URLSearchParams() })),
  "GET /sign-in/again": anyone(),
  // Paydesk's own id for a record does not lead to its link.
  "GET /pay/return": anyone((r) => `?id=${r.openCharge}`, { hides: (r) => r.openChargeToken }),
  "GET /consent/return": anyone((r) => `?id=${r.pendingMandate}`, { hides: (r) => r.mandateToken }),
  "GET /reminders/[token]/stop": anyone(() => "guess"),
  "POST /reminders/[token]/stop": holder((r) => r.reminderToken),
  "GET /subscribe/return": anyone((r) => `?id=${r.pendingSubscription}`, { hides: (r) => r.subscriptionToken }),
  "GET /account/return": anyone(),
  "GET /account/[token]/pdf": holder((r) => r.accountToken),
  "GET /invoice/[token]/pdf": holder((r) => r.invoiceToken),
  "GET /link/return": anyone((r) => `?code=guess&state=${r.link}`, { hides: (r) => r.linkToken }),

  "GET /api/logos/[id]": everyoneGets("not_found", () => "none"),
  "GET /api/health": anyone(),
  "GET /api/health/live": anyone(),
  "GET /api/health/ready": anyone(),
  "GET /api/v1/openapi.json": anyone(),
  "GET /api/oauth/jwks": anyone(),
  "GET /.well-known/oauth-authorization-server": anyone(),
  "GET /.well-known/openid-configuration": anyone(),
};
