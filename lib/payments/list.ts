import { and, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type Payment, payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { parseInput } from "@/lib/input/parse";
import { equals, movementConditions } from "@/lib/lists/conditions";
import { idFilter, movementFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

const schema = movementFilters.extend({
  customer: idFilter,
  account: idFilter,
  settlement: idFilter,
  mandate: idFilter,
  subscription: idFilter,
  run: idFilter,
});

export type PaymentRow = Payment & { customerName: string | null };

export async function listPayments(ctx: Context, input: unknown): Promise<Page<PaymentRow>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: payments,
    query: db()
      .select({ ...getTableColumns(payments), customerName: customers.name })
      .from(payments)
      .leftJoin(customers, eq(customers.id, payments.customerId)),
    filters,
    where: and(
      equals(payments.customerId, filters.customer),
      equals(payments.accountId, filters.account),
      equals(payments.settlementId, filters.settlement),
      equals(payments.mandateId, filters.mandate),
      equals(payments.subscriptionId, filters.subscription),
      equals(payments.runId, filters.run),
      movementConditions(payments, filters, [payments.description, customers.name, customers.email]),
    ),
  });
}
