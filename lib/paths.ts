import { type IdKind, kindOf } from "./ids";

const PAGES: Partial<Record<IdKind, string>> = {
  customer: "/customers",
  payment: "/transactions",
  refund: "/refunds",
  payout: "/payouts",
  beneficiary: "/payouts/beneficiaries",
  webhook: "/webhooks",
  batch: "/payouts/batches",
  deposit: "/reconciliation/deposits",
  line: "/reconciliation/lines",
  comparison: "/reconciliation/comparisons",
  card: "/customers/cards",
  mandate: "/mandates",
  debitOrder: "/mandates/debit-orders",
  terminal: "/transactions/terminals",
  destination: "/transactions/vault",
  run: "/mandates/runs",
  file: "/mandates/runs/files",
  subscription: "/subscriptions",
  plan: "/subscriptions/plans",
  account: "/linked-accounts",
  linkRequest: "/linked-accounts/links",
  connection: "/settings/connections",
  apiClient: "/settings/api-clients",
  issuer: "/settings/api-clients/issuers",
  endpoint: "/settings/endpoints",
  delivery: "/settings/endpoints/deliveries",
  settlement: "/reconciliation/settlements",
};

/** The detail page of anything that has one. */
export function pathOf(id: string): string {
  const kind = kindOf(id);
  const list = kind && PAGES[kind];
  return list ? `${list}/${id}` : "/";
}

/** A path on this site, or `/` for anything that could lead elsewhere. */
export function localPath(candidate: unknown): string {
  if (typeof candidate !== "string" || !/^\/(?![/\\])[!-~]{0,2000}$/.test(candidate)) return "/";
  // `/.//host` is a path here, but names another host once a router has resolved it and uses it again.
  return new URL(candidate, "http://localhost").pathname.startsWith("//") ? "/" : candidate;
}

/** The sign-in page, leading back to `next`. */
export function signInPath(next: string): string {
  return next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}
