import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Invoice, type Tender, tenders } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { type By, changeAccount } from "./change";
import { addCreditNote } from "./reduce";
import { type Account, type Claim, payable, resize, rowOf, tie } from "./rules";

/** How a payment, deposit or bank line stands now. The caller holds its lock, and posts it to `receivable`. */
export interface Money extends Pick<Tender, "id" | "customerId" | "state" | "amount" | "held"> {
  at: Date;
}

interface Meant {
  /** The invoices that it is for. Pending money reserves its parts, and is refused if they are not free. */
  claims?: Claim[];
  /** The refund that has made it smaller, if the debt goes with the money. */
  forgivenBy?: string;
}

/** Puts money on a customer's account, or brings the account into line with what has become of it. */
export function tender(
  tx: Transaction,
  by: By,
  money: Money,
  { claims = [], forgivenBy }: Meant = {},
): Promise<Account> {
  const { id, state, amount, held, at } = money;
  const reach = { tenderIds: [id], invoiceIds: claims.map(({ invoiceId }) => invoiceId) };
  const reason = forgivenBy && "The payment was refunded.";

  return changeAccount(tx, by, { ...reach, customerId: money.customerId, at, reason }, async (account, customerId) => {
    if (!account.tenders.some((each) => each.id === id)) {
      const row = { id, organizationId: by.organizationId, mode: by.mode, createdAt: now(), customerId };
      account.tenders.push({ ...row, state, amount: 0, allocated: 0, held, withdrawAt: null });
    }
    const own = rowOf(account.tenders, id);
    Object.assign(own, { state, held, withdrawAt: state === own.state ? own.withdrawAt : null });

    for (const claim of claims) {
      if (state === "pending") requireFree(account.invoices, claim);
      tie(account, id, claim.invoiceId).asked += claim.amount;
    }
    for (const lost of resize(account, own, amount)) {
      if (!reason) continue;
      const note = { amount: lost.amount, reason, refundId: forgivenBy };
      await addCreditNote(tx, rowOf(account.invoices, lost.invoiceId), note);
    }
  });
}

/** Takes money off the account that it was put on, so that its invoices are owed again. The caller posts it elsewhere. */
export async function releaseTender(
  tx: Transaction,
  by: By,
  money: Pick<Money, "id" | "customerId" | "at">,
): Promise<void> {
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
