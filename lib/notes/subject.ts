import type { Executor } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { kindFor } from "@/lib/search/kinds";

/** Refuses a record whose page the caller could not open. */
export async function requireSubject(tx: Executor, ctx: Context, id: string): Promise<void> {
  const kind = kindFor(id);
  if (kind) authorize(ctx, kind.permission);
  const rows = kind
    ? await tx
        .select({ id: kind.table.id })
        .from(kind.table)
        .where(ownedRow(kind.table, ctx, id))
    : [];
  found(rows, "record");
}
