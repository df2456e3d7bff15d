import { setImmediate } from "node:timers/promises";
import type { Context } from "@/lib/access/context";
import type { Page } from "@/lib/lists/paginate";
import type { Cell, ExportColumn, Sheet } from "./types";

/** For a list that does its own paging, the most that it gives at once. */
const PAGE_SIZE = 100;

export interface ListExport extends Pick<Sheet, "title" | "columns"> {
  /** Reads the first page at once, so that a refusal comes before any of the file. */
  open(ctx: Context, filters: Record<string, string>): Promise<Sheet["batches"]>;
}

/** An export is the screen's own use case, paged to the end. Only the named columns leave its rows. */
export function listExport<Row>(
  title: string,
  list: (ctx: Context, input: Record<string, unknown>) => Promise<Page<Row>>,
  columns: ExportColumn<NoInfer<Row>>[],
): ListExport {
  return {
    title,
    columns,
    async open(ctx, filters) {
      const read = (after: string | null) => list({ ...ctx, exporting: true }, { ...filters, limit: PAGE_SIZE, after });
      const cells = (row: Row) => columns.map(({ value }) => value(row));
      return pagesFrom(await read(null), read, cells);
    },
  };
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
