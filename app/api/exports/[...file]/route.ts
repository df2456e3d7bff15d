import { download } from "@/app/_server/download";
import { AppError } from "@/lib/base/errors";
import { downloadExport } from "@/lib/books/exports/journal/download";
import { exportJournal } from "@/lib/books/exports/journal/export";
import { FORMATS } from "@/lib/platform/exports/addresses";
import { exportList } from "@/lib/platform/exports/export-list";

/** A list's path or `journal`, then `.csv` or `.xlsx`, then the page's own query. Or `journal/`, then an export's id. */
export function GET(request: Request, { params }: { params: Promise<{ file: string[] }> }): Promise<Response> {
  return download(async (ctx) => {
    const file = `/${(await params).file.join("/")}`;
    // As on a page, the first of a repeated parameter counts.
    const query = Object.fromEntries([...new URL(request.url).searchParams].reverse());
    const id = /^\/journal\/(\w+)$/.exec(file)?.[1];
    if (id) return downloadExport(ctx, { ...query, id });
    if (file === "/journal.hledger") return exportJournal(ctx, { format: "hledger", query });

    const format = FORMATS.find((ending) => file.endsWith(`.${ending}`));
    if (!format) throw new AppError("not_found", "End the address in .csv or .xlsx.");
    const path = file.slice(0, -format.length - 1);
    return (path === "/journal" ? exportJournal : exportList)(ctx, { path, format, query });
  });
}
