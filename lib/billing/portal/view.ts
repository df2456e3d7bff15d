import { and, desc, eq, gt, inArray, ne, notLike, or, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { allocations, creditNotes, type Invoice, invoices, tenders } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { found } from "@/lib/base/errors";
import { ID_KINDS } from "@/lib/base/ids";
import type { Mode } from "@/lib/base/types/access";
import type { Letterhead } from "@/lib/base/types/letterhead";
import type { LinkMethod } from "@/lib/base/types/movements";
import { describeStatus, isOverdue } from "@/lib/billing/invoices/words";
import { hasReceipt } from "@/lib/movements/receipts/offer";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { standingsOf } from "@/lib/parties/debts/load";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { isCatchingUp } from "@/lib/platform/idempotency/held";
import { type Holder, holderOf } from "./holder";
import { type Means, meansOf } from "./means";
import { claimed, type Owing, owingOf, total } from "./owing";
import { waysToPay } from "./ways";

// What a customer's own pages show. Each field is named here, so that no row reaches their browser whole.

/** How many payments, and invoices that are no longer open, a page lists. The statement has the rest. */
const LISTED = 12;

export interface PortalView {
  merchant: string;
  letterhead: Letterhead;
  mode: Mode;
  timeZone: string;
  /** After a restore, what is owed may be out of date. */
  updating: boolean;
  outstanding: number;
  overdue: number;
  /** What is left once all that is under way has been paid. */
  toPay: number;
  underWay: { id: string; amount: number; day: string | null }[];
  /** The amounts of links that are waiting to be paid. */
  started: number[];
  ways: LinkMethod[];
  eftReference: string | undefined;
  paid: { id: string; amount: number; currency?: string; at: Date; note: string | null; hasReceipt: boolean }[];
}

type Shown = Pick<Invoice, "reference" | "description" | "amount" | "outstanding" | "status" | "issuedOn" | "dueOn"> & {
  standing: string;
};

export interface AccountView extends PortalView {
  name: string;
  credit: number;
  invoices: (Shown & { path: string })[];
  means: Means[];
  /** Null for someone whom no reminder can reach. */
  reminders: "on" | "stopped" | null;
}

export interface InvoiceView extends PortalView {
  invoice: Shown & Pick<Invoice, "paid" | "credited">;
  creditNotes: { id: string; amount: number }[];
}

export async function viewAccount(token: string): Promise<AccountView> {
  const holder = await holderOf("account", token);
  const { id, name, email, phone, remindersStoppedAt } = holder.customer;
  const owing = await owingOf(db(), holder);
  const [view, standings, closed, means] = await Promise.all([
    viewOf(holder, owing),
    standingsOf(db(), [id]),
    db()
      .select()
      .from(invoices)
      .where(and(eq(invoices.customerId, id), ne(invoices.status, "open")))
      .orderBy(desc(invoices.createdAt), desc(invoices.id))
      .limit(LISTED),
    meansOf(holder),
  ]);
  return {
    ...view,
    name,
    credit: standings.get(id)?.credit ?? 0,
    invoices: [...owing.open, ...closed].map((row) => ({ ...show(row, holder), path: `/invoice/${linkTokenOf(row)}` })),
    means,
    reminders: remindersStoppedAt ? "stopped" : email || phone ? "on" : null,
  };
}

export async function viewInvoice(token: string): Promise<InvoiceView> {
  const holder = await holderOf("invoice", token);
  const row = found([holder.invoice], "link");
  return {
    ...(await viewOf(holder, await owingOf(db(), holder))),
    invoice: { ...show(row, holder), paid: row.paid + row.paidBefore, credited: row.credited },
    creditNotes: await db()
      .select({ id: creditNotes.id, amount: creditNotes.amount })
      .from(creditNotes)
      .where(eq(creditNotes.invoiceId, row.id))
      .orderBy(creditNotes.createdAt),
  };
}

function show(row: Invoice, { ctx }: Holder): Shown {
  const { reference, description, amount, outstanding, status, issuedOn, dueOn } = row;
  // A link that nobody has paid reserves an invoice too, so the page says by itself what is being collected.
  const standing = describeStatus({ ...row, reserved: 0, today: dayOf(now(), ctx.timeZone) });
  return { reference, description, amount, outstanding, status, issuedOn, dueOn, standing };
}

async function viewOf(holder: Holder, { open, outstanding, room, live, debits }: Owing): Promise<PortalView> {
  const { ctx, customer, invoice } = holder;
  const today = dayOf(now(), ctx.timeZone);
  const [letterhead, updating, ways, paid] = await Promise.all([
    loadLetterhead(db(), ctx.organizationId),
    isCatchingUp(db(), ctx),
    waysToPay(db(), holder),
    paidBy(holder),
  ]);
  return {
    merchant: letterhead.name,
    letterhead,
    mode: ctx.mode,
    timeZone: ctx.timeZone,
    updating,
    outstanding,
    overdue: total(open, (row) => (isOverdue({ ...row, today }) ? row.outstanding : 0)),
    toPay: room,
    underWay: debits.map(({ payment, claims }) => ({ id: payment.id, amount: claimed(claims), day: payment.dueOn })),
    started: [...new Set(live.map(({ amount }) => amount))],
    ways,
    eftReference: (!invoice && customer.reference) || open.find((row) => row.room > 0)?.reference,
    paid,
  };
}

/** The payments, or the other money, that a link reaches. */
export function reachedBy({ customer, invoice }: Holder, table: typeof payments | typeof tenders): SQL | undefined {
  const { tenderId, invoiceId, amount, asked } = allocations;
  const forInvoice = (id: string) =>
    db()
      .select({ tenderId })
      .from(allocations)
      .where(and(eq(invoiceId, id), or(gt(amount, 0), gt(asked, 0))));
  return and(eq(table.customerId, customer.id), invoice && inArray(table.id, forInvoice(invoice.id)));
}

async function paidBy(holder: Holder): Promise<PortalView["paid"]> {
  const [made, banked] = await Promise.all([
    db()
      .select()
      .from(payments)
      .where(and(reachedBy(holder, payments), inArray(payments.status, ["succeeded", "reversed"])))
      .orderBy(desc(payments.createdAt))
      .limit(LISTED),
    db()
      .select({ id: tenders.id, amount: tenders.amount, at: tenders.createdAt })
      .from(tenders)
      .where(and(reachedBy(holder, tenders), gt(tenders.amount, 0), notLike(tenders.id, `${ID_KINDS.payment.prefix}%`)))
      .orderBy(desc(tenders.createdAt))
      .limit(LISTED),
  ]);
  return [
    ...made.filter(hasReceipt).map(({ id, amount, currency, statusAt, status, refunded }) => {
      const refund = refunded === amount ? "Refunded" : refunded > 0 ? "Part refunded" : null;
      return {
        id,
        amount,
        currency,
        at: statusAt,
        note: status === "reversed" ? "Reversed" : refund,
        hasReceipt: true,
      };
    }),
    ...banked.map((row) => ({ ...row, note: "Received by EFT", hasReceipt: false })),
  ]
    .sort((a, b) => b.at.getTime() - a.at.getTime())
    .slice(0, LISTED);
}
