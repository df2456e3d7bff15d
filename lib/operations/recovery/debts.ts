import { and, eq, exists, gte, inArray, isNull, notInArray, or } from "drizzle-orm";
import { db, type Executor, type Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { events } from "@/db/schema/events";
import { invoices } from "@/db/schema/invoices";
import { type Payment, payments } from "@/db/schema/payments";
import { formatMoney } from "@/lib/base/money/format";
import type { Owner } from "@/lib/base/types/access";
import { callOff } from "@/lib/billing/collections/call-off";
import { type Named, namedBy } from "@/lib/movements/payments/named";
import { openInvoices } from "@/lib/movements/payments/purpose";
import { spread } from "@/lib/movements/payments/rules";
import { doubtDebts } from "@/lib/parties/debts/doubt";
import { lockAccount } from "@/lib/parties/debts/load";
import { retie, roomFor, selectMeant } from "@/lib/parties/debts/retie";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK } from "@/lib/platform/events/record";
import { loadRow } from "@/lib/platform/rows";
import { recoverCredit } from "./credit";
import { nameSome } from "./words";

const UNDONE =
  "Paydesk was restored from a backup, so an open invoice may be owed no longer. Import the bank statements since then again, and redo the invoices, allocations, voids, credit notes and write-offs.";

const MAY_PAY = notInArray(payments.status, ["failed", "cancelled", "expired", "reversed"]);

/** Only Paydesk knew of a bank line or a void, so wherever something is owed, a person looks first. */
export async function doubtAllDebts(tx: Executor): Promise<void> {
  const owed = await tx
    .selectDistinct({ organizationId: invoices.organizationId, mode: invoices.mode })
    .from(invoices)
    .where(eq(invoices.status, "open"));
  for (const owner of owed) await doubtDebts(tx, owner, UNDONE);
}

/** Puts the payments that were read back on the invoices that they name, and tells a person of the others. */
export async function recoverDebts(connection: Connection, { from }: { from: Date }): Promise<string[]> {
  const imported = and(eq(events.subjectId, payments.id), eq(events.type, "payment.imported"));
  const marked = await db()
    .update(payments)
    .set({ untied: true })
    .where(
      and(
        ownedBy(payments, connection),
        eq(payments.connectionId, connection.id),
        gte(payments.createdAt, from),
        eq(payments.onAccount, false),
        // A period finds its own invoice, and a subscription has none.
        isNull(payments.periodKey),
        isNull(payments.subscriptionId),
        MAY_PAY,
        exists(db().select({ id: events.id }).from(events).where(imported)),
      ),
    )
    .returning({ id: payments.id, status: payments.status });
  // Money that has arrived comes first, so that a link for the same debt finds it paid.
  const inTurn = marked.toSorted((a, b) => Number(b.status === "succeeded") - Number(a.status === "succeeded"));
  for (const { id } of inTurn) await db().transaction((tx) => putBack(tx, id));
  await db().transaction((tx) => recoverCredit(tx, connection, from));
  await reportDebts(connection);
  return [];
}

async function putBack(tx: Transaction, id: string): Promise<void> {
  const payment = await loadRow(tx, payments, id, "payment", "no key update");
  const named = payment.untied && (await debtOf(tx, payment));
  if (!named) return;
  const customerId = await lockAccount(tx, payment, named.customerId);
  const open = await openInvoices(tx, customerId);
  if (!named.invoice && open.length === 0) return;

  const inOrder = open.toSorted((a, b) => Number(b.id === named.invoice?.id) - Number(a.id === named.invoice?.id));
  const parts = spread(payment.amount, inOrder, (invoice) => roomFor(payment, invoice));
  const claims = parts.map(({ row, amount }) => ({ invoiceId: row.id, amount }));
  const tied = await retie(tx, payment, customerId, claims);
  if (claims.reduce((sum, { amount }) => sum + amount, 0) < payment.amount)
    await callOff(tx, tied, PAYDESK, "After a restore, its invoice is paid or is being collected in another way.");
}

async function debtOf(tx: Transaction, payment: Payment): Promise<Named | undefined> {
  const [meant] = await selectMeant(tx, payment, eq(payments.id, payment.id));
  if (meant) return { customerId: meant.invoice.customerId, invoice: meant.invoice };
  const [named] = await namedBy(tx, payment, [payment.reference]);
  const anothers = payment.customerId !== null && payment.customerId !== named?.customerId;
  return anothers || named?.invoice?.status === "void" ? undefined : named;
}

/** The catch-up may have opened invoices too. Of the untied payments, it names those whose payer owes, or is not known. */
async function reportDebts(owner: Owner): Promise<void> {
  const open = and(ownedBy(invoices, owner), eq(invoices.status, "open"));
  if ((await db().$count(invoices, open)) === 0) return;
  const debtors = db().select({ id: invoices.customerId }).from(invoices).where(open);
  const mayOwe = or(isNull(payments.customerId), inArray(payments.customerId, debtors));
  const untied = await db()
    .select({ id: payments.id, amount: payments.amount })
    .from(payments)
    .where(and(ownedBy(payments, owner), eq(payments.untied, true), MAY_PAY, mayOwe))
    .orderBy(payments.createdAt);
  const names = nameSome(untied.map(({ id, amount }) => `${id} (${formatMoney(amount)})`));
  const which = names && ` These payments were read back and name no invoice: ${names}. Allocate any that paid one.`;
  await doubtDebts(db(), owner, UNDONE + which);
}
