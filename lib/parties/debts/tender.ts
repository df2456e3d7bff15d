import { eq, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { creditNotes, type Invoice, type Tender, tenders } from "@/db/schema/invoices";
import { refunds } from "@/db/schema/refunds";
import { now } from "@/lib/base/clock";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { type By, changeAccount } from "./change";
import { netCredit, othersOf } from "./credit";
import { lockAccount } from "./load";
import { paidOutOf } from "./payouts";
import { addCreditNote } from "./reduce";
import { retiePayouts } from "./retie-payouts";
import { type Claim, payable, resize, rowOf, tie } from "./rules";

/** How a payment, deposit or bank line stands now. The caller holds its lock, and posts it to `receivable`. */
export interface Money extends Pick<Tender, "id" | "customerId" | "state" | "amount" | "held"> {
  at: Date;
}

/** A deposit or a bank line, which is simply there. */
export function receivedAs(source: Pick<Tender, "id" | "amount" | "createdAt">, customerId: string): Money {
  return { id: source.id, customerId, state: "received", amount: source.amount, held: 0, at: source.createdAt };
}

export interface Meant {
  /** The invoices that it is for. Pending money reserves its parts, and is refused if they are not free. */
  claims?: Claim[];
  /** It was read back after a restore: the provider has it already, so its claims cannot be refused. */
  made?: boolean;
  /** The refund that has made it smaller, if the debt goes with the money. */
  forgivenBy?: string;
}

/** Puts money on a customer's account, or brings the account into line with what has become of it. */
export async function tender(
  tx: Transaction,
  by: By,
  money: Money,
  { claims = [], made, forgivenBy }: Meant = {},
): Promise<void> {
  const { id, state, at } = money;
  const reach = { tenderIds: [id], invoiceIds: claims.map(({ invoiceId }) => invoiceId) };
  const reason = forgivenBy && "The payment was refunded.";

  let known = false;
  await changeAccount(tx, by, { ...reach, customerId: money.customerId, at, reason }, async (account, customerId) => {
    known = account.tenders.some((each) => each.id === id);
    const out = known ? await paidOutOf(tx, id) : { gone: 0, held: 0 };
    const [amount, held] = [money.amount - out.gone, money.held + out.held];
    if (!known) {
      const row = { id, organizationId: by.organizationId, mode: by.mode, createdAt: now(), customerId };
      account.tenders.push({ ...row, state, amount: 0, allocated: 0, held, withdrawAt: null });
    }
    const own = rowOf(account.tenders, id);
    Object.assign(own, { state, held, withdrawAt: state === own.state ? own.withdrawAt : null });

    for (const claim of claims) {
      if (state === "pending" && !made) requireFree(account.invoices, claim);
      tie(account, id, claim.invoiceId).asked += claim.amount;
    }
    const losses = resize(account, own, amount, forgivenBy ? held : 0);
    if (!reason) return;
    // The customer's other credit takes this money's place before any debt is forgiven.
    let credit = netCredit(await othersOf(tx, own));
    for (const lost of losses) {
      const covered = Math.min(credit, lost.amount);
      credit -= covered;
      if (covered === lost.amount) continue;
      const note = { amount: lost.amount - covered, reason, refundId: forgivenBy };
      await addCreditNote(tx, rowOf(account.invoices, lost.invoiceId), note);
    }
  });
  if (!known && state === "received") await retiePayouts(tx, by, eq(tenders.id, id));
}

/** Takes money off the account that it was put on, so that its invoices are owed again. The caller posts it elsewhere. */
export async function releaseTender(
  tx: Transaction,
  by: By,
  money: Pick<Money, "id" | "customerId" | "at">,
): Promise<void> {
  await lockAccount(tx, by, money.customerId);
  const { gone, held } = await paidOutOf(tx, money.id);
  const refunded = tx.select({ id: refunds.id }).from(refunds).where(eq(refunds.paymentId, money.id));
  if (gone + held > 0 || (await tx.$count(creditNotes, inArray(creditNotes.refundId, refunded))) > 0)
    throw new AppError(
      "conflict",
      `Some of ${money.id} has been given back to its customer, so it stays on their account.`,
    );
  await tender(tx, by, { ...money, state: "ended", amount: 0, held: 0 });
  await tx.delete(tenders).where(eq(tenders.id, money.id));
}

export function requireFree(invoices: Invoice[], { invoiceId, amount }: Claim): void {
  const invoice = found(
    invoices.filter(({ id }) => id === invoiceId),
    "invoice",
  );
  const { reference, status, outstanding, reserved } = invoice;
  if (status !== "open")
    throw new AppError("conflict", `Invoice ${reference} is ${status.replace("_", " ")}. Nothing is owed on it.`);
  if (amount > outstanding)
    throw invalidField("amount", `Invoice ${reference} has only ${formatMoney(outstanding)} outstanding.`);
  if (amount > payable(invoice)) {
    const underWay = `${formatMoney(reserved)} is already being collected for invoice ${reference}.`;
    throw new AppError("conflict", `${underWay} Wait for that payment, or cancel it first.`);
  }
}
