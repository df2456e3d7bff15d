import { asc, desc, gt, lt, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import type { Page } from "@/lib/platform/lists/paginate";

// A file's stored rows are paged in the file's order, by their line.

const PAGE = 50;

const cursor = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 30)
  .optional()
  .catch(undefined);

export const lineCursors = z.object({ after: cursor, before: cursor });

type Cursors = z.output<typeof lineCursors>;

export function fromCursor(line: PgColumn, { after, before }: Cursors): { where: SQL; order: SQL } {
  return before === undefined
    ? { where: gt(line, after ?? 0), order: asc(line) }
    : { where: lt(line, before), order: desc(line) };
}

export async function pageOfLines<Row extends { line: number }>(
  { after, before }: Cursors,
  select: (limit: number) => PromiseLike<Row[]>,
): Promise<Page<Row>> {
  const fetched = await select(PAGE + 1);
  const [more, backwards, rows] = [fetched.length > PAGE, before !== undefined, fetched.slice(0, PAGE)];
  if (backwards) rows.reverse();
  return {
    rows,
    nextCursor: ((backwards || more) && rows.at(-1)?.line.toString()) || null,
    previousCursor: ((backwards ? more : after) && rows[0]?.line.toString()) || null,
  };
}
