import { and, eq, getTableColumns, gt, not, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { paidInvoiceIds, type WithInvoices } from "@/db/paid-invoices";
import { customers } from "@/db/schema/customers";
import { isPaid, type Payment, payments } from "@/db/schema/payments";
import { parseInput } from "@/lib/base/input/parse";
import { ofCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals, statusAndAmount } from "@/lib/platform/lists/conditions";
import { idFilter, type MovementFilters, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { type Totals, totalsByOutcome, when } from "@/lib/platform/lists/totals";
import { searchPayments } from "./search";

const schema = movementFilters.extend({
  customer: idFilter,
  account: idFilter,
  settlement: idFilter,
  mandate: idFilter,
  subscription: idFilter,
  run: idFilter,
});

export type PaymentRow = Payment & { customerName: string | null };

type Listed = PaymentRow & WithInvoices;

export const PAYMENT_AND_INVOICES = { ...getTableColumns(payments), invoiceIds: paidInvoiceIds };

const ALL = { ...PAYMENT_AND_INVOICES, customerName: customers.name };

const EVERY_FIELD = Object.keys(ALL) as (keyof Listed)[];

const { parts, currency } = totalsByOutcome(payments);
const { succeeded: _, ...unpaid } = parts;

export const PAYMENT_TOTALS: Totals = {
  currency,
  parts: {
    succeeded: when(isPaid, payments.amount),
    "of that refunded": when(and(isPaid, gt(payments.refunded, 0)), payments.refunded),
    "never arrived": when(and(eq(payments.status, "succeeded"), not(isPaid)), payments.amount),
    ...unpaid,
  },
};

export function listPayments(ctx: Context, input: unknown): Promise<Page<Listed>> {
  return listPaymentFields(ctx, input, EVERY_FIELD);
}

/** The same list with only these fields, for a reader of very many rows. */
export async function listPaymentFields<Field extends keyof Listed>(
  ctx: Context,
  input: unknown,
  fields: readonly Field[],
): Promise<Page<Pick<Listed, Field | "id" | "createdAt">>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  const belonging = and(
    ofCustomer(payments.customerId, filters.customer),
    equals(payments.accountId, filters.account),
    equals(payments.settlementId, filters.settlement),
    equals(payments.mandateId, filters.mandate),
    equals(payments.subscriptionId, filters.subscription),
    equals(payments.runId, filters.run),
  );
  return pageOfPayments(ctx, filters, belonging, fields);
}

/** For a list of some of the payments, which checks a permission of its own. */
export function pageOfPayments(
  ctx: Context,
  filters: MovementFilters,
  where: SQL | undefined,
  fields: readonly (keyof Listed)[] = EVERY_FIELD,
): Promise<Page<Listed>> {
  const wanted = Object.fromEntries((["id", "createdAt", ...fields] as const).map((name) => [name, ALL[name]]));
  return paginate<Listed>(ctx, {
    table: payments,
    query: db()
      .select(wanted as Partial<typeof ALL> as typeof ALL)
      .from(payments)
      .leftJoin(customers, eq(customers.id, payments.customerId)),
    filters,
    where: and(where, statusAndAmount(payments, filters)),
    search: searchPayments(ctx, filters.q),
    totals: PAYMENT_TOTALS,
  });
}
