import { and, eq, ne } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type Tender, tenders } from "@/db/schema/invoices";
import { invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { spare } from "./rules";

/** The credit in all of these, less what is on its way back and what was given back of money that has since gone. */
export function netCredit(among: Tender[]): number {
  const net = among.reduce((sum, { amount, allocated, held }) => sum + amount - allocated - held, 0);
  return Math.max(0, net);
}

/** The customer's other tenders that count towards `netCredit`. */
export async function othersOf(tx: Executor, { id, customerId }: Tender): Promise<Tender[]> {
  const rows = await tx
    .select()
    .from(tenders)
    .where(and(eq(tenders.customerId, customerId), ne(tenders.id, id)));
  return rows.filter(({ amount, allocated, held }) => amount !== allocated || held > 0);
}

/** Refuses to give back a tender's credit while it is needed to make good what the customer has had too much. */
export function requireNetCredit(tender: Tender, others: Tender[], amount: number): void {
  // Money that has gone leaves its tender short by what was, or is being, given back of it.
  const counted = others.filter((each) => each.state !== "received" || each.amount < 0 || spare(each) > 0);
  const left = netCredit([{ ...tender, amount: spare(tender), allocated: 0, held: 0 }, ...counted]);
  if (Math.min(amount, spare(tender)) <= left) return;
  const why = "This customer was given back money from a payment that you no longer have";
  throw invalidField("amount", `${why}, so ${left ? `only ${formatMoney(left)}` : "none"} of this credit is theirs.`);
}
