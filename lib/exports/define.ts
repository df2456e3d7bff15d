import type { Context } from "@/lib/access/context";
import type { Page } from "@/lib/lists/paginate";
import type { Cell, ExportColumn, Sheet } from "./types";

/** The most that a list gives at once. */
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
      const read = (after: string | null) => list(ctx, { ...filters, limit: PAGE_SIZE, after });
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
  for (let page: Page<Row> | null = first; page; page = page.nextCursor ? await read(page.nextCursor) : null) {
    yield page.rows.map(cells);
  }
}
