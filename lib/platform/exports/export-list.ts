import { setImmediate } from "node:timers/promises";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import type { Cell, Download } from "@/lib/base/types/exports";
import type { Context } from "@/lib/platform/access/context";
import type { Page } from "@/lib/platform/lists/paginate";
import { listAt } from "@/lib/platform/resources/registry";
import type { Format } from "./addresses";
import { startDownload } from "./download";

/** For a list that does its own paging, the most that it gives at once. */
const PAGE_SIZE = 100;

/** Every row of a list, as filtered. The list's own use case checks the permission and the filters. */
export async function exportList(
  ctx: Context,
  { path, format, query }: { path: string; format: Format; query: Record<string, string> },
): Promise<Download> {
  const { title, columns, list, filters } = listAt(path, query);
  const read = (after: string | null) => list({ ...ctx, exporting: true }, { ...filters, limit: PAGE_SIZE, after });
  // The first page is read at once, so that a refusal comes before any of the file.
  const batches = pagesFrom(await read(null), read, (row) => columns.map(({ value }) => value(row)));
  const dated = dayOf(now(), ctx.timeZone);
  return startDownload(ctx, { title, columns, batches, format, dated, detail: describeFilters(filters) });
}

async function* pagesFrom<Row>(
  first: Page<Row>,
  read: (after: string) => Promise<Page<Row>>,
  cells: (row: Row) => Cell[],
): AsyncGenerator<Cell[][]> {
  for (let page: Page<Row> | null = first; page; ) {
    // The database reads the next page while this one is written. A reader who leaves never awaits it.
    const next: Promise<Page<Row> | null> = page.nextCursor ? read(page.nextCursor) : Promise.resolve(null);
    next.catch(() => {});
    // The query leaves only once this turn of the event loop ends.
    await setImmediate();
    yield page.rows.map(cells);
    page = await next;
  }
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
