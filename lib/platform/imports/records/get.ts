import { and, eq, getTableColumns, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import {
  type FileImport,
  fileImports,
  type ImportFile,
  type ImportRow,
  importFiles,
  importRows,
} from "@/db/schema/file-imports";
import { parseInput } from "@/lib/base/input/parse";
import { IMPORT_OUTCOMES } from "@/lib/base/types/imports";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { equals } from "@/lib/platform/lists/conditions";
import type { Page } from "@/lib/platform/lists/paginate";
import { fromCursor, lineCursors, pageOfLines } from "../lines";
import { importerOf } from "./importer";

const schema = lineCursors.extend({ tab: z.enum(IMPORT_OUTCOMES).optional().catch(undefined) });

export type ShownImportRow = Omit<ImportRow, "value"> & { waiting: boolean };

export interface ImportDetail {
  fileImport: FileImport;
  /** Only a draft has one. Its layout, which has cells of every column, is for those who may change it. */
  file: Omit<ImportFile, "sealedContent"> | undefined;
  mayChange: boolean;
  fields: { name: string; label: string }[];
  page: Page<ShownImportRow>;
  activity: Activity;
}

/** An import, with a page of its rows. */
export async function getFileImport(ctx: Context, id: string, query: unknown = {}): Promise<ImportDetail> {
  authorize(ctx, "customers.read");
  const { tab, ...cursors } = parseInput(schema, query);
  const fileImport = await findOwned(db(), fileImports, ctx, id, "import");
  const { permission, fields } = importerOf(fileImport.kind);
  const mayChange = can(ctx, permission);
  const { sealedContent: _, ...fileColumns } = getTableColumns(importFiles);
  const { value, ...rowColumns } = getTableColumns(importRows);
  const { where, order } = fromCursor(importRows.line, cursors);
  const [[file], page, activity] = await Promise.all([
    db().select(fileColumns).from(importFiles).where(eq(importFiles.importId, id)),
    pageOfLines(cursors, (limit) =>
      db()
        .select({ ...rowColumns, waiting: isNotNull(value).mapWith(Boolean) })
        .from(importRows)
        .where(and(eq(importRows.importId, id), equals(importRows.outcome, tab), where))
        .orderBy(order)
        .limit(limit),
    ),
    activityOf(ctx, id),
  ]);
  return {
    fileImport,
    file: file && { ...file, layout: mayChange ? file.layout : null },
    mayChange,
    fields: Object.entries(fields).map(([name, { label }]) => ({ name, label })),
    page,
    activity,
  };
}
