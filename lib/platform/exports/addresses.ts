/** In the order in which they are offered. Where Windows has a decimal comma, as in South Africa, Excel misreads CSV. */
export const FORMATS = ["xlsx", "csv"] as const;

export type Format = (typeof FORMATS)[number];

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
