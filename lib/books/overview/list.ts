import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { CURRENCY } from "@/lib/base/money/format";
import { METHODS, type Method } from "@/lib/base/types/movements";
import type { Tally } from "@/lib/base/types/totals";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains } from "@/lib/platform/lists/conditions";
import { listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { FIGURES, type FigureName, type Rate, type RowKind, rateOf, tally } from "./figures";
import { rows } from "./rows";
import { SUMS, totals, totalsWithin } from "./totals";

const schema = listFilters.extend({
  figure: z.enum(Object.keys(FIGURES) as FigureName[], "That is not a figure of the overview.").default("net"),
  method: optional(z.enum(METHODS, "That is not a way of paying.")),
  reason: optional(line("a reason", 2000).transform((codes) => codes.split(","))),
});

type Filters = z.output<typeof schema>;

function partOf(table: typeof rows | typeof totals, { figure, method, reason }: Filters): SQL | undefined {
  return and(
    inArray(table.kind, Object.keys(FIGURES[figure].signs) as RowKind[]),
    method && eq(table.method, method),
    reason && inArray(table.reason, reason),
  );
}

export interface FigureRow {
  id: string;
  createdAt: Date;
  sourceId: string;
  kind: RowKind;
  /** It takes back what was booked on an earlier day. */
  correction: boolean;
  amount: number;
  currency: string;
  reference: string;
  method: Method | "";
  /** Empty for anything but a failure. */
  reason: string;
}

/** The postings and failures behind a figure, by the day on which each is booked, and signed so that they add up to it. */
export async function listFigureRows(ctx: Context, input: unknown): Promise<Page<FigureRow>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  const { id, createdAt, sourceId, kind, correction, reference, method, reason } = rows;
  const taking = Object.entries(FIGURES[filters.figure].signs).flatMap(([kind, sign]) => (sign < 0 ? kind : []));
  const amount = sql`case when (${inArray(kind, taking)}) = ${correction} then 1 else -1 end * ${rows.amount}`;
  const page = await paginate(ctx, {
    table: rows,
    query: db()
      .select({ id, createdAt, sourceId, kind, correction, amount: amount.mapWith(Number), reference, method, reason })
      .from(rows),
    filters,
    where: and(partOf(rows, filters), sql`${rows.counts}`, contains([sql`${reference}`, rows.amount], filters.q)),
    // Without a search, the page's header has the total.
    totals: filters.q && filters.figure !== "attempts" ? { parts: { "in all": amount } } : undefined,
  });
  return { ...page, rows: page.rows.map((row) => ({ ...row, currency: CURRENCY })) };
}

export interface FigureTotal extends Tally, Rate, Pick<Filters, "figure" | "method" | "reason"> {}

/** What all pages of those rows come to, before any search. */
export async function getFigure(ctx: Context, input: unknown): Promise<FigureTotal> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  const sums = await db()
    .select(SUMS)
    .from(totals)
    .where(and(totalsWithin(ctx, filters), partOf(totals, filters)))
    .groupBy(totals.kind);
  const { figure, method, reason } = filters;
  return { figure, method, reason, ...tally(figure, sums), ...rateOf(sums) };
}
