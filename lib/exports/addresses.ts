export const FORMATS = ["csv", "xlsx"] as const;

export type Format = (typeof FORMATS)[number];

/** The lists that can be exported. It is apart from the registry so that a browser can have it. */
export const EXPORTED_PATHS = [
  "/transactions",
  "/refunds",
  "/payouts",
  "/payouts/beneficiaries",
  "/customers",
  "/linked-accounts",
  "/linked-accounts/links",
  "/mandates",
  "/mandates/runs",
  "/mandates/runs/files",
  "/subscriptions",
  "/subscriptions/plans",
  "/subscriptions/usage",
  "/reconciliation",
  "/webhooks",
  "/needs-attention",
  "/settings/audit",
] as const;

export type ExportedPath = (typeof EXPORTED_PATHS)[number];

export function isExported(path: string): path is ExportedPath {
  return EXPORTED_PATHS.some((exported) => exported === path);
}

const VIEW_ONLY = ["after", "before", "limit", "hide"];

/** A list's query without what only chooses a page of it, or its columns. */
export function filtersOf(query: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(query).filter(([name, value]) => value && !VIEW_ONLY.includes(name)));
}

/** `/api/exports/transactions.csv?status=failed` */
export function exportAddress(path: string, format: Format, query: Record<string, string>): string {
  const search = new URLSearchParams(filtersOf(query)).toString();
  return `/api/exports${path}.${format}${search && `?${search}`}`;
}
