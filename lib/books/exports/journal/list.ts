import { desc } from "drizzle-orm";
import { db } from "@/db/client";
import { type JournalExport, journalExports } from "@/db/schema/journal";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

export type LatestExport = Pick<JournalExport, "id" | "destination" | "detail" | "startDay" | "createdAt">;

export async function listExports(ctx: Context, input: unknown): Promise<Page<JournalExport>> {
  authorize(ctx, "exports.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, { table: journalExports, query: db().select().from(journalExports), filters });
}

/** Of each destination that has one, the most recent first. */
export async function latestExports(ctx: Context): Promise<LatestExport[]> {
  authorize(ctx, "exports.read");
  const { id, destination, detail, startDay, createdAt, number } = journalExports;
  const rows = await db()
    .selectDistinctOn([destination], { id, destination, detail, startDay, createdAt })
    .from(journalExports)
    .where(ownedBy(journalExports, ctx))
    .orderBy(destination, desc(number));
  return rows.toSorted((one, other) => Number(other.createdAt) - Number(one.createdAt));
}
