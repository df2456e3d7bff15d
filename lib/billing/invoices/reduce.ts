import { and, eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type Approval, approvals } from "@/db/schema/approvals";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { isReduction, type Reduction } from "@/lib/base/types/approvals";
import type { Approvable } from "@/lib/engine/approvals/approvable";
import { admit } from "@/lib/engine/approvals/gate";
import { KIND_LABELS } from "@/lib/engine/approvals/words";
import type { By } from "@/lib/parties/debts/change";
import { lockAccount } from "@/lib/parties/debts/load";
import { creditDebt, voidDebt, writeOffDebt } from "@/lib/parties/debts/reduce";
import { creditable } from "@/lib/parties/debts/rules";
import type { Context } from "@/lib/platform/access/context";
import { findRow, loadRow } from "@/lib/platform/rows";
import { offers } from "./rules";
import { INVOICE_LABELS } from "./words";

// A credit note, a void and a write-off each give up money, so all three meet the approval rules.

export interface Wish {
  kind: Reduction;
  amount: number;
  reason: string;
  creditNoteId?: string;
}

export interface Held {
  invoice: Invoice;
  waiting?: Approval;
}

export async function holdInvoice(tx: Transaction, id: string): Promise<Held> {
  const seen = await loadRow(tx, invoices, id, "invoice");
  await lockAccount(tx, seen, seen.customerId);
  return { invoice: await loadRow(tx, invoices, id, "invoice"), waiting: await waitingFor(tx, id) };
}

export function waitingFor(tx: Executor, id: string): Promise<Approval | undefined> {
  return findRow(tx, approvals, and(eq(approvals.subjectId, id), eq(approvals.state, "waiting")));
}

/** Refuses what could not be done now, so that nobody is asked to approve it. */
export function requireReducible({ invoice, waiting }: Held, { kind, amount }: Wish): void {
  if (waiting) {
    const what = `${KIND_LABELS[waiting.kind]} of ${formatMoney(waiting.amount)}`;
    throw new AppError("conflict", `${what} is waiting for approval. Have that decided, or withdraw it, first.`);
  }
  if (kind === "credit_note" && invoice.status !== "void" && amount > creditable(invoice))
    throw invalidField("amount", `Only ${formatMoney(creditable(invoice))} of this invoice is left to credit.`);
  if (offers(invoice)[kind]) return;
  const why =
    kind === "void"
      ? "Some of this invoice has been paid, credited or written off, so it cannot be voided. Give a credit note instead."
      : `This invoice is ${INVOICE_LABELS[invoice.status].toLowerCase()}, so nothing is owed on it.`;
  throw new AppError("conflict", why);
}

/** Carries it out, or has it wait for a second person. */
export async function reduceInvoice(tx: Transaction, ctx: Context, held: Held, wish: Wish): Promise<void> {
  requireReducible(held, wish);
  const { invoice } = held;
  const { kind, amount, reason } = wish;
  const request = { kind, amount, summary: leadOf(kind, invoice) + reason, fingerprint: versionOf(invoice) };
  if (await admit(tx, ctx, { ...request, subjectId: invoice.id })) await carryOut(tx, ctx, invoice, wish);
}

function carryOut(tx: Transaction, by: By, invoice: Invoice, wish: Wish): Promise<void> {
  const { kind, amount, reason, creditNoteId: id } = wish;
  if (kind === "credit_note") return creditDebt(tx, by, invoice, { id, amount, reason });
  return (kind === "void" ? voidDebt : writeOffDebt)(tx, by, invoice, reason);
}

const VERBS: Record<Reduction, string> = { credit_note: "Credit", void: "Void", write_off: "Write off" };

/** A request's summary is this, and then its reason. */
const leadOf = (kind: Reduction, { reference }: Invoice) => `${VERBS[kind]} invoice ${reference}: `;

export function versionOf({ paid, credited, outstanding }: Invoice): string {
  return [paid, credited, outstanding].join();
}

export const INVOICE_APPROVAL: Approvable<Held> = {
  lock: holdInvoice,
  fingerprint: ({ invoice }) => versionOf(invoice),
  async release(tx, { invoice, waiting }, actor) {
    if (!waiting || !isReduction(waiting.kind)) throw new Error(`Nothing waits for ${invoice.id}.`);
    const wish = {
      kind: waiting.kind,
      amount: waiting.amount,
      reason: waiting.summary.replace(leadOf(waiting.kind, invoice), ""),
    };
    await carryOut(tx, { ...invoice, actor }, invoice, wish);
  },
  // The invoice was left as it was.
  drop: async () => {},
};
