import { db } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { authorize, type Context } from "@/lib/platform/access/context";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { formerIds, loadCustomer } from "./load";
import { type CustomerTotals, totalsOf } from "./totals";

export interface CustomerDetail {
  customer: Customer;
  totals: CustomerTotals;
  activity: Activity;
}

export async function readCustomer(ctx: Context, id: string): Promise<Customer> {
  authorize(ctx, "customers.read");
  return loadCustomer(db(), ctx, id);
}

export async function getCustomer(ctx: Context, id: string): Promise<CustomerDetail> {
  const customer = await readCustomer(ctx, id);
  const [totals, activity] = await Promise.all([
    totalsOf(customer.id),
    formerIds(db(), customer.id).then((former) => activityOf(ctx, customer.id, former)),
  ]);
  return { customer, totals, activity };
}
