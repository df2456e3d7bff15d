import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { newId } from "@/lib/base/ids";
import { lockMovement } from "@/lib/engine/status/tables";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { createCustomer } from "@/lib/parties/customers/create";
import { loadCustomer } from "@/lib/parties/customers/load";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { allocatePayment } from "@/lib/parties/debts/payments";
import { creditDebt, voidDebt, writeOffDebt } from "@/lib/parties/debts/reduce";
import { loadRow } from "@/lib/platform/rows";
import { newBooks } from "./books";
import { key } from "./merchant";
import { newMember } from "./team";

/** Books with one customer, whose invoices can be issued, paid and reduced at any time, with no provider. */
export async function newDebtor({ registered = false } = {}) {
  const books = await newBooks();
  const ctx = await newMember(books.ctx, "admin");
  if (registered)
    await setVatRegistration(ctx, { registered: "yes", vatNumber: "4000000000", registeredFrom: "2020-01-01" });
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Ṱhavhana Zoë" });

  async function issue(draft = {}) {
    const usual = { customerId, reference: newId("invoice"), amount: 11500, dueOn: "2026-05-31", origin: "form" };
    return (await db().transaction((tx) => issueInvoices(tx, ctx, [{ ...usual, ...draft }])))[0];
  }
  async function pay({ id: invoiceId }, amount: number, time: string) {
    const id = await books.becomes(await books.payment({ customerId, amount }), "succeeded", time);
    await db().transaction(async (tx) =>
      allocatePayment(tx, ctx.actor, await lockMovement(tx, id), [{ invoiceId, amount }]),
    );
    return id;
  }
  return {
    ...books,
    ctx,
    customer: await loadCustomer(db(), ctx, customerId),
    issue,
    pay,
    reload: (id: string) => loadRow(db(), invoices, id, "invoice"),
    credit: (invoice, amount: number) =>
      db().transaction((tx) => creditDebt(tx, ctx, invoice, { amount, reason: "Returned" })),
    cancel: (invoice) => db().transaction((tx) => voidDebt(tx, ctx, invoice, "A mistake")),
    writeOff: (invoice) => db().transaction((tx) => writeOffDebt(tx, ctx, invoice, "Gone away")),
  };
}
