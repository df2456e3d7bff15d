import { and, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { type Payment, payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { parseInput } from "@/lib/input/parse";
import { equals, statusAndAmount } from "@/lib/lists/conditions";
import { idFilter, movementFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { searchPayments } from "@/lib/payments/search";

const schema = movementFilters.extend({ customer: idFilter, mandate: idFilter });

const IS_COLLECTION = isNotNull(payments.mandateId);

/** The payments that were made under a mandate. */
export async function listCollections(ctx: Context, input: unknown): Promise<Page<Payment>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: payments,
    query: db().select().from(payments),
    filters,
    search: searchPayments(ctx, filters.q),
    where: and(
      IS_COLLECTION,
      equals(payments.customerId, filters.customer),
      equals(payments.mandateId, filters.mandate),
      statusAndAmount(payments, filters),
    ),
  });
}

export async function readCollection(ctx: Context, id: string): Promise<Payment> {
  authorize(ctx, "payments.read");
  return found(
    await db()
      .select()
      .from(payments)
      .where(and(ownedRow(payments, ctx, id), IS_COLLECTION)),
    "collection",
  );
}
