import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { postings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { MOVED, netOf } from "@/lib/ledger/moved";
import { authorize, type Context } from "@/lib/platform/access/context";
import { loadCustomer } from "./load";

export interface CustomerTotals {
  /** How many payments make up `paid`. */
  payments: number;
  paid: number;
  refunded: number;
}

/** What the ledger holds of a customer's payments, their refunds, and the deposits and bank lines on their account. */
export async function totalsOf(customerId: string): Promise<CustomerTotals> {
  // As arrays they are looked up by index, where a join might read the whole ledger.
  const theirs = sql`array(select ${payments.id} from ${payments} where ${payments.customerId} = ${customerId})`;
  const refunded = sql`array(select ${refunds.id} from ${refunds} where ${refunds.paymentId} = any(${theirs}))`;
  const onAccount = sql`array(select ${tenders.id} from ${tenders} where ${tenders.customerId} = ${customerId})`;
  const paidOut = sql`array(select ${payouts.id} from ${payouts} where ${payouts.creditOf} = any(${onAccount}))`;
  const sign = sql`case when ${postings.reversalOf} is null then 1 else -1 end`;
  const activity = await db()
    .select({
      kind: postings.kind,
      count: sql`sum(${sign})`.mapWith(Number),
      amount: sql`sum(${sign} * ${postings.amount})`.mapWith(Number),
    })
    .from(postings)
    .where(sql`${postings.sourceId} = any(${theirs} || ${refunded} || ${onAccount} || ${paidOut})`)
    .groupBy(postings.kind);
  const paid = netOf(MOVED.paid, activity);
  return {
    payments: paid.count,
    paid: paid.amount,
    // A payout of their credit is a refund.
    refunded: netOf({ ...MOVED.refunded, ...MOVED.paidOut }, activity).amount,
  };
}

export async function getCustomerTotals(ctx: Context, id: string): Promise<CustomerTotals> {
  authorize(ctx, "ledger.read");
  return totalsOf((await loadCustomer(db(), ctx, id)).id);
}
