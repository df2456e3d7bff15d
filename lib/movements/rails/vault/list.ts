import { and, desc, eq, getTableColumns, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { destinations, vaultCharges } from "@/db/schema/vault";
import { isId } from "@/lib/base/ids";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { PAYMENT_TOTALS, type PaymentRow } from "@/lib/movements/payments/list";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { CHOICES_LIMIT, type Choices } from "@/lib/platform/lists/choices";
import { contains, movementConditions } from "@/lib/platform/lists/conditions";
import { listFilters, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import type { DestinationRow } from "./get";

const destinationFilters = listFilters.extend({ status: optional(z.literal("retired", "That is not a status.")) });

export async function listDestinations(ctx: Context, input: unknown): Promise<Page<DestinationRow>> {
  authorize(ctx, "vault.charge");
  const filters = parseInput(destinationFilters, input);
  const { sealedRequest: _sealed, ...columns } = getTableColumns(destinations);
  return paginate(ctx, {
    table: destinations,
    query: db().select(columns).from(destinations),
    filters,
    where: and((filters.status ? isNotNull : isNull)(destinations.retiredAt), contains([destinations.name], filters.q)),
  });
}

const chargeFilters = movementFilters.extend({ destination: line("a destination's id", 40) });

export async function listVaultCharges(ctx: Context, input: unknown): Promise<Page<PaymentRow>> {
  authorize(ctx, "vault.charge");
  const filters = parseInput(chargeFilters, input);
  return paginate(ctx, {
    table: payments,
    query: db()
      .select({ ...getTableColumns(payments), customerName: customers.name })
      .from(payments)
      .innerJoin(vaultCharges, eq(vaultCharges.id, payments.id))
      .leftJoin(customers, eq(customers.id, payments.customerId)),
    filters,
    totals: PAYMENT_TOTALS,
    where: and(
      eq(vaultCharges.destinationId, filters.destination),
      movementConditions(payments, filters, [customers.name, customers.email, customers.phone]),
    ),
  });
}

/** The tokens that were used for a customer. Each goes by its latest payment's id, so none reaches a browser. */
export async function listUsedTokens(ctx: Context, customerId: unknown): Promise<Choices> {
  authorize(ctx, "vault.charge");
  if (!isId(customerId)) return { items: [], more: false };
  const rows = await db()
    .selectDistinctOn([vaultCharges.tokenDigest], {
      id: payments.id,
      end: vaultCharges.tokenEnd,
      reference: payments.reference,
    })
    .from(vaultCharges)
    .innerJoin(payments, eq(payments.id, vaultCharges.id))
    .where(and(ownedBy(payments, ctx), eq(payments.customerId, customerId)))
    .orderBy(vaultCharges.tokenDigest, desc(payments.createdAt))
    .limit(CHOICES_LIMIT);
  return {
    items: rows.map(({ id, end, reference }) => ({ id, label: `…${end}, last used for ${reference}` })),
    more: false,
  };
}
