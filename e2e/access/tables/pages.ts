import { admin, anyone, BOTH_MODES, EMPTY, everyoneGets, finance, holder, signedIn, support, viewer } from "./who";

/** Every page. An input is the page's dynamic segment, or else its query. */
export const PAGES = {
  "/": viewer(),
  "/overview/rows": viewer(),
  "/overview/journal": finance(),
  "/needs-attention": viewer(),
  "/approvals": viewer(),
  "/receipts/[id]": [viewer((r) => r.payment), viewer((r) => r.refund), viewer((r) => r.payout)],

  "/customers": viewer(),
  "/customers/[id]": viewer((r) => r.customer, { shows: { support: (r) => r.cardToken } }),
  "/customers/cards/[id]": viewer((r) => r.card),

  "/transactions": [viewer(), viewer((r) => `?customer=${r.customer}`, EMPTY)],
  "/transactions/[id]": [
    viewer((r) => r.vaultCharge, { shows: { finance: (r) => r.destination } }),
    // Whoever has this link can take money from a linked account.
    viewer((r) => r.openCharge, { shows: { finance: (r) => r.openChargeToken } }),
  ],
  "/transactions/terminals": viewer(undefined, { shows: { admin: (r) => r.terminalTenant } }),
  "/transactions/terminals/[id]": viewer((r) => r.terminal),
  "/transactions/vault": finance(),
  "/transactions/vault/[id]": finance((r) => r.destination, { shows: { admin: () => "orderId" } }),
  "/transactions/vault/[id]/charges": finance((r) => r.destination),

  "/refunds": [viewer(), viewer((r) => `?payment=${r.payment}`, EMPTY)],
  "/refunds/[id]": viewer((r) => r.refund),
  "/payouts": [viewer(), viewer((r) => `?beneficiary=${r.beneficiary}`, EMPTY)],
  "/payouts/[id]": viewer((r) => r.payout),
  "/payouts/batches": viewer(),
  "/payouts/batches/[id]": viewer((r) => r.batch),
  "/payouts/beneficiaries": viewer(),
  "/payouts/beneficiaries/[id]": viewer((r) => r.beneficiary),

  "/linked-accounts": viewer(),
  "/linked-accounts/[id]": viewer((r) => r.account),
  "/linked-accounts/links": support(),
  "/linked-accounts/links/[id]": [
    support((r) => r.link, { shows: { support: (r) => r.linkToken } }),
    // This link's page leads on to its charge's.
    support((r) => r.chargesLink, { shows: { finance: (r) => r.chargesLinkToken } }),
  ],

  "/mandates": viewer(),
  "/mandates/[id]": viewer((r) => r.mandate),
  "/mandates/calendar": viewer(),
  "/mandates/debit-orders/[id]": viewer((r) => r.debitOrder),
  "/mandates/runs": viewer(undefined, { shows: { admin: (r) => r.sftpFingerprint } }),
  "/mandates/runs/[id]": viewer((r) => r.run),
  "/mandates/runs/files": viewer(),
  "/mandates/runs/files/[id]": viewer((r) => r.file),

  "/subscriptions": viewer(),
  "/subscriptions/[id]": viewer((r) => r.subscription),
  "/subscriptions/plans": viewer(),
  "/subscriptions/plans/[id]": viewer((r) => r.plan),
  "/subscriptions/usage": viewer(),

  "/reconciliation": viewer(),
  "/reconciliation/settlements/[id]": viewer((r) => r.settlement),
  "/reconciliation/month": viewer(),
  "/reconciliation/unsettled": viewer(),
  "/reconciliation/deposits": viewer(),
  "/reconciliation/deposits/[id]": viewer((r) => r.deposit),
  "/reconciliation/statements": viewer(),
  "/reconciliation/lines": [viewer(), viewer((r) => `?statement=${r.statement}`, EMPTY)],
  "/reconciliation/lines/[id]": viewer((r) => r.matchedLine),
  "/reconciliation/comparisons": viewer(),
  "/reconciliation/comparisons/[id]": viewer((r) => r.comparison),

  "/webhooks": support(),
  "/webhooks/[id]": support((r) => r.webhook),

  "/settings": viewer(),
  "/settings/organization": viewer(),
  "/settings/sessions": viewer(),
  "/settings/team": viewer(),
  "/settings/approvals": viewer(),
  "/settings/audit": finance(),
  "/settings/alerts": finance(),
  // These two name the other mode's connections, and say to switch.
  "/settings/connections": admin(undefined, BOTH_MODES),
  "/settings/connections/[id]": [admin((r) => r.connection, BOTH_MODES), admin((r) => r.softyConnection, BOTH_MODES)],
  "/settings/api-clients": admin(),
  "/settings/api-clients/[id]": admin((r) => r.apiClient),
  "/settings/api-clients/[id]/requests": admin((r) => r.apiClient),
  "/settings/api-clients/issuers": admin(),
  "/settings/api-clients/issuers/[id]": admin((r) => r.issuer),
  "/settings/endpoints": admin(),
  "/settings/endpoints/[id]": admin((r) => r.endpoint),
  "/settings/endpoints/deliveries": admin(),
  "/settings/endpoints/deliveries/[id]": admin((r) => r.delivery),

  "/sign-in": anyone(),
  "/sign-in/confirmed": signedIn(),
  "/no-access": anyone(),
  "/api-reference": anyone(),
  "/setup/[token]": anyone(() => "guess"),
  "/invite/[token]": [holder((r) => r.outsidersInvitationToken, { guessed: () => "allowed" })],

  "/pay/[token]": [holder((r) => r.openChargeToken), everyoneGets("not_found", (r) => r.openCharge)],
  "/pay/card/[token]": holder((r) => r.cardToken),
  "/link/[token]": holder((r) => r.linkToken),
  "/link/elsewhere": anyone(),
  "/consent/[token]": holder((r) => r.mandateToken),
  "/subscribe/[token]": holder((r) => r.subscriptionToken),
};
