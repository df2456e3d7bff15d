import { filtersOf } from "@/lib/platform/lists/query";

/** In the order in which they are offered. Where Windows has a decimal comma, as in South Africa, Excel misreads CSV. */
export const FORMATS = ["xlsx", "csv"] as const;

export type Format = (typeof FORMATS)[number];

/** `/api/exports/transactions.csv?status=failed` */
export function exportAddress(path: string, format: Format, query: Record<string, string>): string {
  const search = new URLSearchParams(filtersOf(query)).toString();
  return `/api/exports${path}.${format}${search && `?${search}`}`;
}
