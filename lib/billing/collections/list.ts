import { and, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import type { WithInvoices } from "@/db/paid-invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { PAYMENT_AND_INVOICES } from "@/lib/movements/payments/list";
import { searchPayments } from "@/lib/movements/payments/search";
import { ofCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { equals, statusAndAmount } from "@/lib/platform/lists/conditions";
import { idFilter, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

const schema = movementFilters.extend({ customer: idFilter, mandate: idFilter });

const IS_COLLECTION = isNotNull(payments.mandateId);

/** The payments that were made under a mandate. */
export async function listCollections(ctx: Context, input: unknown): Promise<Page<Payment & WithInvoices>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: payments,
    query: db().select(PAYMENT_AND_INVOICES).from(payments),
    filters,
    search: searchPayments(ctx, filters.q),
    where: and(
      IS_COLLECTION,
      ofCustomer(payments.customerId, filters.customer),
      equals(payments.mandateId, filters.mandate),
      statusAndAmount(payments, filters),
    ),
  });
}

export async function readCollection(ctx: Context, id: string): Promise<Payment & WithInvoices> {
  authorize(ctx, "payments.read");
  return found(
    await db()
      .select(PAYMENT_AND_INVOICES)
      .from(payments)
      .where(and(ownedRow(payments, ctx, id), IS_COLLECTION)),
    "collection",
  );
}
