import type { Context } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { dayOf } from "@/lib/days";
import { AppError } from "@/lib/errors";
import { type Format, filtersOf, findExport } from "./addresses";
import { startDownload } from "./download";
import { LIST_EXPORTS } from "./registry";
import type { Download } from "./types";

/** Every row of a list, as filtered. The list's own use case checks the permission and the filters. */
export async function exportList(
  ctx: Context,
  { path, format, query }: { path: string; format: Format; query: Record<string, string> },
): Promise<Download> {
  const known = findExport(path);
  if (!known) throw new AppError("not_found", "There is no such list to export.");
  const { title, columns, open } = LIST_EXPORTS[known.key];
  const filters = filtersOf(known.id ? { ...query, id: known.id } : query);
  const batches = await open(ctx, filters);
  const dated = dayOf(now(), ctx.timeZone);
  return startDownload(ctx, { title, columns, batches, format, dated, detail: describeFilters(filters) });
}

/** A search may name a customer, which the audit log must not. */
function describeFilters(filters: Record<string, string>): string {
  const named = Object.entries(filters)
    .filter(([name]) => /^\w{1,20}$/.test(name))
    .slice(0, 20)
    .map(([name, value]) => {
      if (name === "q") return "a search";
      return /^[\w .,-]{1,60}$/.test(value) ? `${name} ${value}` : name;
    });
  return named.length > 0 ? `Filtered by ${named.join(", ")}.` : "Not filtered.";
}
