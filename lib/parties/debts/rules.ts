import type { Allocation, Invoice, Tender } from "@/db/schema/invoices";

/** As much of one customer's account as a change can reach. Invoices and tenders are oldest first. */
export interface Account {
  invoices: Invoice[];
  tenders: Tender[];
  allocations: Allocation[];
}

/** A part of some money, meant for one invoice. */
export interface Claim {
  invoiceId: string;
  amount: number;
}

/** What a new payment may be asked to pay. */
export function payable({ outstanding, reserved }: Pick<Invoice, "outstanding" | "reserved">): number {
  return Math.max(0, outstanding - reserved);
}

/** The customer's credit in it that is free to be used. */
export function spare({ amount, allocated, held }: Pick<Tender, "amount" | "allocated" | "held">): number {
  return Math.max(0, amount - allocated - held);
}

/** The VAT in a part of an invoice. */
export function vatIn({ amount, vat }: Pick<Invoice, "amount" | "vat">, part: number): number {
  return Number((2n * BigInt(vat) * BigInt(part) + BigInt(amount)) / (2n * BigInt(amount)));
}

/** What is charged, after credit notes and what was paid before its import. */
export function creditable(invoice: Invoice): number {
  return invoice.status === "void" ? 0 : invoice.amount - invoice.paidBefore - invoice.credited;
}

/** What neither money nor a credit note has met. It is negative until `balance` has freed an overpayment. */
function unpaid(invoice: Invoice): number {
  return creditable(invoice) - invoice.paid;
}

export function rowOf<Row extends { id: string }>(rows: Row[], id: string): Row {
  const row = rows.find((each) => each.id === id);
  if (!row) throw new Error(`${id} is not on this customer's account.`);
  return row;
}

/** The allocation between the two, which is made if there is none. */
export function tie(account: Account, tenderId: string, invoiceId: string): Allocation {
  const known = account.allocations.find((each) => each.tenderId === tenderId && each.invoiceId === invoiceId);
  if (known) return known;
  const made = { tenderId, invoiceId, asked: 0, amount: 0 };
  account.allocations.push(made);
  return made;
}

function shift(account: Account, allocation: Allocation, amount: number): void {
  allocation.amount += amount;
  rowOf(account.tenders, allocation.tenderId).allocated += amount;
  rowOf(account.invoices, allocation.invoiceId).paid += amount;
}

/** Takes up to `amount` out of these allocations, the latest first. Returns what each invoice lost. */
function unwind(account: Account, among: (allocation: Allocation) => boolean, amount: number): Claim[] {
  const lost: Claim[] = [];
  let left = amount;
  for (const allocation of account.allocations.filter(among).reverse()) {
    const part = Math.min(allocation.amount, left);
    if (part <= 0) continue;
    shift(account, allocation, -part);
    lost.push({ invoiceId: allocation.invoiceId, amount: part });
    left -= part;
  }
  return lost;
}

/** Gives a tender its present amount. Its credit goes first, bar what is `kept` for another refund. Returns what each invoice lost besides. */
export function resize(account: Account, tender: Tender, amount: number, kept = 0): Claim[] {
  const lost = Math.min(tender.amount - amount, tender.allocated - amount + kept);
  tender.amount = amount;
  return unwind(account, ({ tenderId }) => tenderId === tender.id, Math.max(lost, tender.allocated - amount));
}

/**
 * After any change: no invoice has more than it is owed, and no credit lies idle beside an open invoice. The exception
 * is an `indivisible` one, which takes credit only if that pays it in full: a part would cost it its whole debit.
 */
export function balance(account: Account, indivisible: string[] = []): void {
  const { invoices, tenders, allocations } = account;
  for (const invoice of invoices.filter((each) => unpaid(each) < 0))
    unwind(account, ({ invoiceId }) => invoiceId === invoice.id, -unpaid(invoice));

  for (const invoice of invoices) invoice.reserved = 0;
  for (const allocation of allocations) {
    const [tender, invoice] = [rowOf(tenders, allocation.tenderId), rowOf(invoices, allocation.invoiceId)];
    if (tender.state === "pending") invoice.reserved += allocation.asked;
    // Money that was meant for an invoice pays it even after a write-off.
    const part = Math.min(spare(tender), allocation.asked - allocation.amount, unpaid(invoice));
    if (part > 0) shift(account, allocation, part);
  }

  // Credit goes to what nothing else is about to pay, before it makes a payment needless.
  spendCredit(account, indivisible, (invoice) => unpaid(invoice) - invoice.writtenOff - invoice.reserved);
  spendCredit(account, indivisible, (invoice) => unpaid(invoice) - invoice.writtenOff);

  for (const invoice of invoices) {
    invoice.writtenOff = Math.min(invoice.writtenOff, unpaid(invoice));
    invoice.outstanding = unpaid(invoice) - invoice.writtenOff;
    if (invoice.status === "void") continue;
    invoice.status = invoice.outstanding > 0 ? "open" : invoice.writtenOff > 0 ? "written_off" : "paid";
  }
}

function spendCredit(account: Account, indivisible: string[], room: (invoice: Invoice) => number): void {
  const credits = account.tenders.filter(spare);
  for (const invoice of account.invoices) {
    const whole = indivisible.includes(invoice.id) && unpaid(invoice) - invoice.writtenOff === invoice.amount;
    if (whole && credits.reduce((sum, tender) => sum + spare(tender), 0) < invoice.amount) continue;
    for (const tender of credits) {
      const part = Math.min(spare(tender), room(invoice));
      if (part > 0) shift(account, tie(account, tender.id, invoice.id), part);
    }
  }
}

/** The pending tenders that would take more than is now owed. The oldest keep their place. */
export function unwanted({ invoices, tenders, allocations }: Account): Tender[] {
  const left = new Map(invoices.map(({ id, outstanding }) => [id, outstanding]));
  return tenders.filter((tender) => {
    if (tender.state !== "pending" || tender.withdrawAt) return false;
    const claims = allocations.filter(({ tenderId }) => tenderId === tender.id);
    if (claims.some(({ invoiceId, asked }) => asked > (left.get(invoiceId) ?? 0))) return true;
    for (const { invoiceId, asked } of claims) left.set(invoiceId, (left.get(invoiceId) ?? 0) - asked);
    return false;
  });
}
