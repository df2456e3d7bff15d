import { and, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { payments, paymentText } from "@/db/schema/payments";
import { type Refund, refunds } from "@/db/schema/refunds";
import { parseInput } from "@/lib/base/input/parse";
import { PAYER } from "@/lib/movements/payments/search";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals, namedExactly, statusAndAmount } from "@/lib/platform/lists/conditions";
import { idFilter, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { type Source, searchOf } from "@/lib/platform/lists/search";
import { totalsByOutcome } from "@/lib/platform/lists/totals";

const schema = movementFilters.extend({ payment: idFilter });

const TO_PAYMENT = { key: refunds.paymentId, table: payments };
const SOURCES: Source[] = [
  { columns: [refunds.reference] },
  { columns: [payments.reference], indexed: paymentText(payments), path: [TO_PAYMENT] },
  { ...PAYER, path: [TO_PAYMENT, ...PAYER.path] },
];

export type RefundRow = Refund & { paymentReference: string; customerName: string | null };

export const selectRefunds = () =>
  db()
    .select({ ...getTableColumns(refunds), paymentReference: payments.reference, customerName: customers.name })
    .from(refunds)
    .innerJoin(payments, eq(payments.id, refunds.paymentId))
    .leftJoin(customers, eq(customers.id, payments.customerId));

export async function listRefunds(ctx: Context, input: unknown): Promise<Page<RefundRow>> {
  authorize(ctx, "refunds.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: refunds,
    query: selectRefunds(),
    filters,
    totals: totalsByOutcome(refunds),
    where: and(equals(refunds.paymentId, filters.payment), statusAndAmount(refunds, filters)),
    search: searchOf(ctx, refunds, filters.q, SOURCES, namedExactly(refunds, filters.q)),
  });
}
