import { eq, getTableColumns } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { authorize, type Context } from "@/lib/access/context";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { movementConditions } from "@/lib/lists/conditions";
import { movementFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { SETTLEMENT_STATUSES } from "./types";

const schema = movementFilters.extend({ status: optional(z.enum(SETTLEMENT_STATUSES, "That is not a status.")) });

export type SettlementRow = Settlement & { paymentCount: number };

export async function listSettlements(ctx: Context, input: unknown): Promise<Page<SettlementRow>> {
  authorize(ctx, "settlements.read");
  const filters = parseInput(schema, input);
  const paymentCount = db().$count(payments, eq(payments.settlementId, settlements.id));
  return paginate(ctx, {
    table: settlements,
    query: db()
      .select({ ...getTableColumns(settlements), paymentCount })
      .from(settlements),
    filters,
    where: movementConditions(settlements, filters, []),
  });
}
