import { and, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import { authorize, type Context } from "@/lib/access/context";
import { parseInput } from "@/lib/input/parse";
import { equals, movementConditions } from "@/lib/lists/conditions";
import { idFilter, movementFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

const schema = movementFilters.extend({ payment: idFilter });

export type RefundRow = Refund & { paymentReference: string; customerName: string | null };

export async function listRefunds(ctx: Context, input: unknown): Promise<Page<RefundRow>> {
  authorize(ctx, "refunds.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: refunds,
    query: db()
      .select({ ...getTableColumns(refunds), paymentReference: payments.reference, customerName: customers.name })
      .from(refunds)
      .innerJoin(payments, eq(payments.id, refunds.paymentId))
      .leftJoin(customers, eq(customers.id, payments.customerId)),
    filters,
    where: and(
      equals(refunds.paymentId, filters.payment),
      movementConditions(refunds, filters, [payments.reference, customers.name]),
    ),
  });
}
