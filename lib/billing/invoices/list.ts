import { and, eq, getTableColumns, gt, gte, lt, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { approvals } from "@/db/schema/approvals";
import { customers, customerText } from "@/db/schema/customers";
import { type CreditNote, creditNotes, type Invoice, invoices, invoiceText } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Reduction } from "@/lib/base/types/approvals";
import { INVOICE_ORIGINS, INVOICE_STATUSES } from "@/lib/base/types/invoices";
import { isUnpaidDebit } from "@/lib/billing/collections/unpaid";
import { ofCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import { equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters, movementFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { type Search, searchOf } from "@/lib/platform/lists/search";
import { when } from "@/lib/platform/lists/totals";
import { AGES, dueDatesOf } from "./rules";

const schema = listFilters.extend({
  status: statusFilter([...INVOICE_STATUSES, "overdue"]),
  min: movementFilters.shape.min,
  max: movementFilters.shape.max,
  customer: idFilter,
  mandate: idFilter,
  dueFrom: listFilters.shape.from,
  dueTo: listFilters.shape.to,
  age: optional(
    z.enum(
      AGES.map(({ key }) => key),
      "That is not an age.",
    ),
  ),
  origin: optional(z.enum(INVOICE_ORIGINS, "That is not an origin.")),
  view: optional(z.enum(["unpaid-debits"], "That is not a view.")),
});

export type InvoiceRow = Invoice & { customerName: string; awaiting: Reduction | null; today: string };

/** Written out, so that the indexes of open invoices serve a prepared statement too. */
export const isOpen = sql`${invoices.status} = 'open'`;

const TOTALS = {
  parts: {
    invoiced: when(sql`${invoices.status} <> 'void'`, invoices.amount),
    outstanding: when(isOpen, invoices.outstanding),
    "written off": when(gt(invoices.writtenOff, 0), invoices.writtenOff),
  },
};

export function selectInvoices({ timeZone }: Context) {
  const today = sql<string>`${dayOf(now(), timeZone)}::text`;
  const awaiting = sql<Reduction | null>`(select a.kind from ${approvals} a
    where a.subject_id = ${invoices.id} and a.state = 'waiting')`;
  return db()
    .select({ ...getTableColumns(invoices), customerName: customers.name, awaiting, today })
    .from(invoices)
    .innerJoin(customers, eq(customers.id, invoices.customerId));
}

export function dueWithin({ from, to }: { from?: string; to?: string }): SQL | undefined {
  return and(from ? gte(invoices.dueOn, from) : undefined, to ? lte(invoices.dueOn, to) : undefined);
}

function conditionsOf(ctx: Context, filters: z.output<typeof schema>): { where?: SQL; search?: Search } {
  const { q, status, min, max, age } = filters;
  const today = dayOf(now(), ctx.timeZone);
  const debtor = { columns: customerText(customers), path: [{ key: invoices.customerId, table: customers }] };
  return {
    where: and(
      status === "overdue" ? and(isOpen, lt(invoices.dueOn, today)) : equals(invoices.status, status),
      min === undefined ? undefined : gte(invoices.amount, min),
      max === undefined ? undefined : lte(invoices.amount, max),
      ofCustomer(invoices.customerId, filters.customer),
      equals(invoices.mandateId, filters.mandate),
      equals(invoices.origin, filters.origin),
      dueWithin({ from: filters.dueFrom, to: filters.dueTo }),
      age && and(isOpen, dueWithin(dueDatesOf(age, today))),
      filters.view && isUnpaidDebit,
    ),
    search: searchOf(ctx, invoices, q, [{ columns: invoiceText(invoices) }, debtor], q ? [eq(invoices.id, q)] : []),
  };
}

export async function listInvoices(ctx: Context, input: unknown): Promise<Page<InvoiceRow>> {
  authorize(ctx, "invoices.read");
  const filters = parseInput(schema, input);
  const query = selectInvoices(ctx);
  return paginate(ctx, { table: invoices, query, filters, totals: TOTALS, ...conditionsOf(ctx, filters) });
}

/** All of the caller's invoices that the list shows with these filters, on any page. It checks no permission. */
export function listedInvoices(ctx: Context, input: unknown): SQL | undefined {
  const filters = parseInput(schema, input);
  const { where, search } = conditionsOf(ctx, filters);
  const made = sql`(${invoices.createdAt} at time zone ${ctx.timeZone})::date`;
  return and(
    ownedBy(invoices, ctx),
    where,
    search?.matches,
    filters.from ? gte(made, filters.from) : undefined,
    filters.to ? lte(made, filters.to) : undefined,
  );
}

export async function listCreditNotes(ctx: Context, invoiceId: string, input: unknown): Promise<Page<CreditNote>> {
  authorize(ctx, "invoices.read");
  const { id } = await findOwned(db(), invoices, ctx, invoiceId, "invoice");
  const [query, filters] = [db().select().from(creditNotes), parseInput(listFilters, input)];
  return paginate(ctx, { table: creditNotes, query, filters, where: eq(creditNotes.invoiceId, id) });
}
