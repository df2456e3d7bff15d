import { and, eq, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type dailyPostings, postings } from "@/db/schema/ledger";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { ACCOUNTS, POSTING_KINDS } from "@/lib/base/types/ledger";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { type PostingDetails, postingDetails } from "./details";
import { effectOn, NO_CONNECTION, type PostingFilters } from "./rules";

const account = optional(z.enum(ACCOUNTS, "That is not an account."));

export const postingFilters = listFilters.extend({
  account,
  against: account,
  kind: optional(z.enum(POSTING_KINDS, "That is not a kind of posting.")),
  connection: idFilter,
  source: idFilter,
});

/** The filters that postings and their daily totals share. */
export function partOf(table: typeof postings | typeof dailyPostings, filters: PostingFilters): SQL | undefined {
  const { account, against, kind, connection } = filters;
  return and(
    or(
      and(equals(table.debit, account), equals(table.credit, against)),
      and(equals(table.credit, account), equals(table.debit, against)),
    ),
    equals(table.kind, kind),
    equals(table.connectionId, connection === NO_CONNECTION ? "" : connection),
  );
}

/** A posting's id, or its source's. */
export function named({ q, source }: { q?: string; source?: string }): SQL | undefined {
  return and(equals(postings.sourceId, source), q ? or(eq(postings.id, q), eq(postings.sourceId, q)) : undefined);
}

export interface ListedPosting extends PostingDetails {
  /** What it adds to the account that was asked for. With no account, a correction is negative. */
  effect: number;
}

export async function listPostings(ctx: Context, input: unknown): Promise<Page<ListedPosting>> {
  authorize(ctx, "ledger.read");
  const filters = parseInput(postingFilters, input);
  const page = await paginate(ctx, {
    table: postings,
    query: postingDetails(db()),
    filters,
    where: and(partOf(postings, filters), named(filters)),
  });
  const effect = (row: PostingDetails) =>
    filters.account ? effectOn(filters.account, row) : row.reversalOf ? -row.amount : row.amount;
  return { ...page, rows: page.rows.map((row) => ({ ...row, effect: effect(row) })) };
}
