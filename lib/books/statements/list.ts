import { and, eq, getTableColumns, gt, inArray, isNull, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type BankLine, type BankStatement, bankLines, bankStatements, statementEntries } from "@/db/schema/statements";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { ENTERED, LINE_STATUSES } from "@/lib/base/types/statements";
import { matchedTo } from "@/lib/books/matches/matched-to";
import { authorize, type Context } from "@/lib/platform/access/context";
import { contains, equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { when } from "@/lib/platform/lists/totals";
import { accountNames } from "./input";

const lineFilters = listFilters.extend({
  status: statusFilter(LINE_STATUSES),
  statement: idFilter,
  only: optional(z.enum(["unbooked", "unconfirmed"], "Choose unbooked or unconfirmed.")),
});

const ONLY = {
  unbooked: and(eq(bankLines.status, "explained"), isNull(bankLines.meaning)),
  unconfirmed: eq(bankLines.format, ENTERED),
};

export type BankLineRow = BankLine & { matchedTo: string | null };

export async function listBankLines(ctx: Context, input: unknown): Promise<Page<BankLineRow>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(lineFilters, input);
  const entries = db().select({ id: statementEntries.lineId }).from(statementEntries);
  return paginate(ctx, {
    table: bankLines,
    query: db()
      .select({ ...getTableColumns(bankLines), matchedTo })
      .from(bankLines),
    filters,
    totals: {
      parts: {
        in: when(gt(bankLines.amount, 0), bankLines.amount),
        out: when(lt(bankLines.amount, 0), sql`-${bankLines.amount}`),
      },
    },
    where: and(
      equals(bankLines.status, filters.status),
      filters.only && ONLY[filters.only],
      filters.statement
        ? inArray(bankLines.id, entries.where(eq(statementEntries.statementId, filters.statement)))
        : undefined,
      contains([bankLines.description, bankLines.account, bankLines.explanation, bankLines.amount], filters.q),
    ),
  });
}

export async function listBankStatements(ctx: Context, input: unknown): Promise<Page<BankStatement>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: bankStatements,
    query: db().select().from(bankStatements),
    filters,
    where: contains([bankStatements.account, bankStatements.fileName], filters.q),
  });
}

export async function listStatementAccounts(ctx: Context): Promise<string[]> {
  authorize(ctx, "settlements.read");
  return accountNames(db(), ctx);
}
