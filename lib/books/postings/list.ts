import { and, eq, inArray, notInArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { postings } from "@/db/schema/ledger";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { ACCOUNTS, type Account, POSTING_KINDS } from "@/lib/base/types/ledger";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { type Totals, when } from "@/lib/platform/lists/totals";
import { type PostingDetails, postingDetails } from "./details";
import { connectionIdOf, effectOn, INVOICED } from "./rules";
import { searchPostings } from "./search";

const account = optional(z.enum(ACCOUNTS, "That is not an account."));

export const postingFilters = listFilters.extend({
  account,
  against: account,
  kind: optional(z.enum(POSTING_KINDS, "That is not a kind of posting.")),
  invoiced: optional(z.enum(["yes", "no"], "Choose yes or no.")),
  connection: idFilter,
  source: idFilter,
});

function conditionOf(filters: z.output<typeof postingFilters>): SQL | undefined {
  const { account, against, kind, invoiced, connection, source } = filters;
  return and(
    or(
      and(equals(postings.debit, account), equals(postings.credit, against)),
      and(equals(postings.credit, account), equals(postings.debit, against)),
    ),
    equals(postings.kind, kind),
    invoiced && (invoiced === "yes" ? inArray : notInArray)(postings.kind, INVOICED),
    equals(postings.connectionId, connectionIdOf(connection)),
    equals(postings.sourceId, source),
  );
}

function totalsOf(account: Account | undefined): Totals {
  const { debit, credit, amount, reversalOf } = postings;
  return {
    parts: account
      ? { debited: when(eq(debit, account), amount), credited: when(eq(credit, account), amount) }
      : { "posted, less corrections": sql`case when ${reversalOf} is null then ${amount} else -${amount} end` },
  };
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
    where: conditionOf(filters),
    search: searchPostings(ctx, filters.q),
    totals: totalsOf(filters.account),
  });
  const effect = (row: PostingDetails) =>
    filters.account ? effectOn(filters.account, row) : row.reversalOf ? -row.amount : row.amount;
  return { ...page, rows: page.rows.map((row) => ({ ...row, effect: effect(row) })) };
}
