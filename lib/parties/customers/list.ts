import { isNull, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { type Customer, customers, customerText } from "@/db/schema/customers";
import { parseInput } from "@/lib/base/input/parse";
import { standingsOf } from "@/lib/parties/debts/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { CHOICES_LIMIT, type Choice, type Choices, toChoices } from "@/lib/platform/lists/choices";
import { listFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { searchOf } from "@/lib/platform/lists/search";

/** `balance` is what they owe. It is negative for credit. */
export type ListedCustomer = Customer & { balance: number };

export async function listCustomers(ctx: Context, input: unknown): Promise<Page<ListedCustomer>> {
  const page = await pageOf(ctx, input);
  return { ...page, rows: await withBalances(page.rows) };
}

export async function withBalances(rows: Customer[]): Promise<ListedCustomer[]> {
  if (rows.length === 0) return [];
  const standings = await standingsOf(
    db(),
    rows.map(({ id }) => id),
  );
  return rows.map((row) => {
    const { outstanding = 0, credit = 0 } = standings.get(row.id) ?? {};
    return { ...row, balance: outstanding - credit };
  });
}

/** For a picker. Nothing new can be made for an erased customer, so none is offered. */
export function offeredCustomers(ctx: Context, q: string): Promise<Page<Customer>> {
  return pageOf(ctx, { q, limit: CHOICES_LIMIT }, isNull(customers.erasedAt));
}

async function pageOf(ctx: Context, input: unknown, only?: SQL): Promise<Page<Customer>> {
  authorize(ctx, "customers.read");
  const filters = parseInput(listFilters, input);
  return paginate(ctx, {
    table: customers,
    query: db().select().from(customers),
    filters,
    where: only,
    search: searchOf(ctx, customers, filters.q, [{ columns: customerText(customers) }, { columns: [customers.id] }]),
  });
}

export type CustomerChoice = Choice & Pick<Customer, "email" | "phone">;

export function customerChoice({ id, name, email, phone, reference }: Customer): CustomerChoice {
  const known = email ?? reference;
  return { id, email, phone, label: known ? `${name} (${known})` : name };
}

export async function searchCustomers(ctx: Context, q: string): Promise<Choices<CustomerChoice>> {
  return toChoices(await offeredCustomers(ctx, q), customerChoice);
}
