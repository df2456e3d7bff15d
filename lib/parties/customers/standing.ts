import { and, count, desc, eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { tenders } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { bankLines } from "@/db/schema/statements";
import { found } from "@/lib/base/errors";
import { CURRENCY } from "@/lib/base/money/format";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";

/** The answer to "did this customer pay?". */
export interface CustomerStanding {
  /** By when it was paid, which a link that was sent long ago makes different from the list's order. */
  lastPaid: Pick<
    Payment,
    "id" | "amount" | "askedAmount" | "currency" | "reference" | "statusAt" | "refunded" | "funds"
  > | null;
  /** What has been asked for, and is neither paid nor over. */
  open: { count: number; amount: number };
}

export async function getCustomerStanding(ctx: Context, customerId: string): Promise<CustomerStanding> {
  authorize(ctx, "payments.read");
  const { id, amount, askedAmount, currency, reference, status, statusAt, refunded, funds } = payments;
  const theirs = and(ownedBy(payments, ctx), eq(payments.customerId, customerId));
  const [paid, deposited, banked, open] = await Promise.all([
    db()
      .select({ id, amount, askedAmount, currency, reference, statusAt, refunded, funds })
      .from(payments)
      .where(and(theirs, eq(status, "succeeded")))
      .orderBy(desc(statusAt), desc(id))
      .limit(1),
    lastOnAccount(ctx, customerId, deposits, deposits.reference),
    lastOnAccount(ctx, customerId, bankLines, bankLines.description),
    db()
      .select({ count: count(), amount: sql`coalesce(sum(${amount}), 0)`.mapWith(Number) })
      .from(payments)
      .where(and(theirs, inArray(status, ["queued", "pending", "submitted"]))),
  ]);
  const [lastPaid = null] = [...paid, ...deposited, ...banked].sort((a, b) => Number(b.statusAt) - Number(a.statusAt));
  return { lastPaid, open: found(open, "customer") };
}

/** The newest deposit or bank line on their account, as if it were a payment. */
async function lastOnAccount(
  ctx: Context,
  customerId: string,
  table: typeof deposits | typeof bankLines,
  text: typeof deposits.reference | typeof bankLines.description,
) {
  const rows = await db()
    .select({ id: table.id, amount: table.amount, reference: text, statusAt: table.createdAt })
    .from(tenders)
    .innerJoin(table, eq(table.id, tenders.id))
    .where(and(ownedBy(tenders, ctx), eq(tenders.customerId, customerId)))
    .orderBy(desc(table.createdAt))
    .limit(1);
  return rows.map((row) => ({ ...row, askedAmount: null, currency: CURRENCY, refunded: 0, funds: null }));
}
