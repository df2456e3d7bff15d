import { and, eq, gte, ilike, lte, or, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { parseAmount } from "@/lib/money/parse";
import type { MovementFilters } from "./filters";
import { splitTerms } from "./syntax";

/** A condition for a filter that may not be set. */
export function equals(column: PgColumn, value: string | undefined): SQL | undefined {
  return value === undefined ? undefined : eq(column, value);
}

/** Each word and quoted phrase is in one of the columns, with `%` and `_` taken as themselves. */
export function contains(columns: (PgColumn | SQL)[], text: string | undefined): SQL | undefined {
  if (text === undefined) return undefined;
  const patterns = splitTerms(text).map((term) => `%${term.replace(/[\\%_]/g, "\\$&")}%`);
  return and(...patterns.map((pattern) => or(...columns.map((column) => ilike(column, pattern)))));
}

type MovementColumns = Record<"id" | "providerId" | "reference" | "amount" | "status", PgColumn>;

/** Status, amount range, and a search of ids, reference, amount and the given columns. */
export function movementConditions(
  table: MovementColumns,
  filters: MovementFilters,
  searched: PgColumn[],
): SQL | undefined {
  const typedAmount = parseAmount(splitTerms(filters.q ?? "").join(" "));
  return and(
    equals(table.status, filters.status),
    filters.min === undefined ? undefined : gte(table.amount, filters.min),
    filters.max === undefined ? undefined : lte(table.amount, filters.max),
    or(
      equals(table.id, filters.q),
      equals(table.providerId, filters.q),
      "cents" in typedAmount ? eq(table.amount, typedAmount.cents) : undefined,
      contains([table.reference, ...searched], filters.q),
    ),
  );
}
