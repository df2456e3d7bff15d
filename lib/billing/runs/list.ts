import { and, arrayContains, count, eq, getTableColumns, min, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { payments } from "@/db/schema/payments";
import { type Run, type RunFile, runFiles, runs, type SftpAccount } from "@/db/schema/runs";
import { found } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { RUN_STATUSES } from "@/lib/base/types/runs";
import { stitchConnections } from "@/lib/parties/stitch/connection";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { contains, equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { totalsByStatus } from "@/lib/platform/lists/totals";
import { waitingFor } from "./check";
import { findAccount } from "./sftp-account";
import { RUN_LABELS } from "./words";

export type RunRow = Omit<Run, "sealedFile"> & { connectionName: string };
export type FileRow = Omit<RunFile, "sealedContent" | "notes">;

const runFilters = listFilters.extend({ status: statusFilter(RUN_STATUSES) });

export async function listRuns(ctx: Context, input: unknown): Promise<Page<RunRow>> {
  authorize(ctx, "mandates.read");
  const filters = parseInput(runFilters, input);
  const { sealedFile: _, ...columns } = getTableColumns(runs);
  return paginate(ctx, {
    table: runs,
    query: db()
      .select({ ...columns, connectionName: connections.name })
      .from(runs)
      .innerJoin(connections, eq(connections.id, runs.connectionId)),
    filters,
    totals: totalsByStatus(runs, RUN_LABELS),
    where: and(
      equals(runs.status, filters.status),
      or(equals(runs.id, filters.q), contains([runs.fileName, runs.amount], filters.q)),
    ),
  });
}

export async function listFiles(ctx: Context, input: unknown): Promise<Page<FileRow>> {
  authorize(ctx, "mandates.read");
  const filters = parseInput(listFilters.extend({ run: idFilter }), input);
  const { sealedContent: _, notes: __, ...columns } = getTableColumns(runFiles);
  return paginate(ctx, {
    table: runFiles,
    query: db().select(columns).from(runFiles),
    filters,
    where: and(
      filters.run ? arrayContains(runFiles.runIds, [filters.run]) : undefined,
      contains([runFiles.name], filters.q),
    ),
  });
}

/** What waits at one connection, and how its files travel. */
export interface Desk {
  id: string;
  name: string;
  waiting: { count: number; amount: number; firstDay: string | null };
  sftp: Pick<SftpAccount, "fetchedAt" | "error"> | null;
  /** For those who may change them. */
  settings: Pick<SftpAccount, "host" | "port" | "user" | "fingerprint"> | null;
}

export async function listDesks(ctx: Context): Promise<Desk[]> {
  authorize(ctx, "mandates.read");
  const able = (await stitchConnections(db(), ctx)).filter(({ scopes }) =>
    scopes.includes("client_recurringpaymentconsentrequest"),
  );
  return Promise.all(
    able.map(async ({ id, name }) => {
      const amount = sql`coalesce(sum(${payments.amount}), 0)`.mapWith(Number);
      const [waiting, account] = await Promise.all([
        db()
          .select({ count: count(), amount, firstDay: min(payments.dueOn) })
          .from(payments)
          .where(and(ownedBy(payments, ctx), waitingFor(id))),
        findAccount(db(), id),
      ]);
      const desk = { id, name, waiting: found(waiting, "connection") };
      if (!account) return { ...desk, sftp: null, settings: null };
      const { host, port, user, fingerprint, fetchedAt, error } = account;
      return {
        ...desk,
        sftp: { fetchedAt, error },
        settings: can(ctx, "connections.write") ? { host, port, user, fingerprint } : null,
      };
    }),
  );
}
