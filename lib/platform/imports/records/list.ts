import { db } from "@/db/client";
import { type FileImport, fileImports } from "@/db/schema/file-imports";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains } from "@/lib/platform/lists/conditions";
import { listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

export async function listFileImports(ctx: Context, input: unknown): Promise<Page<FileImport>> {
  authorize(ctx, "customers.read");
  const filters = parseInput(listFilters, input);
  const where = contains([fileImports.name, fileImports.id], filters.q);
  return paginate(ctx, { table: fileImports, query: db().select().from(fileImports), filters, where });
}
