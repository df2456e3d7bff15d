import { isId } from "@/lib/ids";

export const FORMATS = ["csv", "xlsx"] as const;

export type Format = (typeof FORMATS)[number];

/** The lists that can be exported. It is apart from the registry so that a browser can have it. */
export const EXPORTED_PATHS = [
  "/overview/rows",
  "/transactions",
  "/transactions/vault",
  "/transactions/vault/:id/charges",
  "/refunds",
  "/payouts",
  "/payouts/batches",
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
  "/reconciliation/unsettled",
  "/reconciliation/deposits",
  "/reconciliation/lines",
  "/reconciliation/statements",
  "/reconciliation/comparisons",
  "/approvals",
  "/settings/api-clients",
  "/settings/api-clients/:id/requests",
  "/webhooks",
  "/needs-attention",
  "/settings/audit",
  "/settings/endpoints/deliveries",
] as const;

export type ExportedPath = (typeof EXPORTED_PATHS)[number];

/** The export that a page's path has, if any, and the id in that path. */
export function findExport(path: string): { key: ExportedPath; id: string | undefined } | undefined {
  const id = path.split("/").find(isId);
  const key = EXPORTED_PATHS.find((exported) => exported.replace(":id", id ?? ":id") === path);
  return key && { key, id };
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
