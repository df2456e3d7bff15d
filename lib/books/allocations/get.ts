import { and, eq, gt, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { allocations, invoices, type Tender, tenders } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { bankLines } from "@/db/schema/statements";
import { ENTERED } from "@/lib/base/types/statements";
import { refundObstacle } from "@/lib/movements/payments/refund-obstacle";
import { spare } from "@/lib/parties/debts/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy, ownedRow } from "@/lib/platform/access/owned";
import type { Choice } from "@/lib/platform/lists/choices";

const CUSTOMER = { id: customers.id, label: customers.name };

export interface Placing {
  tender: Tender;
  customer: Choice;
  parts: {
    id: string;
    reference: string;
    dueOn: string;
    outstanding: number;
    reserved: number;
    asked: number;
    amount: number;
  }[];
}

/** Whose account some money is on, and what it pays there. */
export async function getPlacing(ctx: Context, id: string): Promise<Placing | null> {
  authorize(ctx, "invoices.read");
  const [placed] = await db()
    .select({ tender: tenders, customer: CUSTOMER })
    .from(tenders)
    .innerJoin(customers, eq(customers.id, tenders.customerId))
    .where(ownedRow(tenders, ctx, id));
  if (!placed) return null;
  const { reference, dueOn, outstanding, reserved } = invoices;
  const { asked, amount } = allocations;
  const parts = await db()
    .select({ id: invoices.id, reference, dueOn, outstanding, reserved, asked, amount })
    .from(allocations)
    .innerJoin(invoices, eq(invoices.id, allocations.invoiceId))
    .where(and(eq(allocations.tenderId, id), or(gt(asked, 0), gt(amount, 0))))
    .orderBy(dueOn, invoices.id);
  return { ...placed, parts };
}

export interface Credit {
  id: string;
  amount: number;
  receivedAt: Date;
  /** The payment, if a refund of it can give the credit back. Otherwise that takes a payout. */
  refundable: Payment | null;
  /** It is in an EFT that was recorded by hand, and that no statement has shown. */
  unconfirmed: boolean;
}

/** A customer's credit, by the money that it is in. */
export async function listCredit(ctx: Context, customerId: string): Promise<Credit[]> {
  authorize(ctx, "invoices.read");
  const free = sql`${tenders.amount} > ${tenders.allocated} + ${tenders.held}`;
  const rows = await db()
    .select({ tender: tenders, payment: payments, format: bankLines.format })
    .from(tenders)
    .leftJoin(payments, eq(payments.id, tenders.id))
    .leftJoin(bankLines, eq(bankLines.id, tenders.id))
    .where(and(ownedBy(tenders, ctx), eq(tenders.customerId, customerId), free))
    .orderBy(tenders.createdAt);
  return Promise.all(
    rows.map(async ({ tender, payment, format }) => ({
      id: tender.id,
      amount: spare(tender),
      receivedAt: tender.createdAt,
      unconfirmed: format === ENTERED,
      refundable: payment && !(await refundObstacle(db(), payment)) ? payment : null,
    })),
  );
}
