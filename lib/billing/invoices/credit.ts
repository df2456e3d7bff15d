import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { amount, idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import { previewApproval } from "@/lib/engine/approvals/gate";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { createGuarded, findAlike } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { creditNotesLike } from "./alike";
import { reductionInput } from "./input";
import { holdInvoice, reduceInvoice, requireReducible, waitingFor } from "./reduce";

const schema = reductionInput.extend({ idempotencyKey, amount });

/** Gives a credit note. Returns the invoice's id, since the note may first have to be approved. */
export async function creditInvoice(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const input = parseInput(schema, raw);
  const { id } = await findOwned(db(), invoices, ctx, input.id, "invoice");
  await createGuarded(ctx, "creditNote", { input, raw }, async (tx, creditNoteId) => {
    await reduceInvoice(tx, ctx, await holdInvoice(tx, id), { ...input, kind: "credit_note", creditNoteId });
    return creditNotesLike(id, input.amount);
  });
  return { id };
}

export interface CreditReview extends Guarded {
  amount: number;
  reason: string;
  /** What the invoice would then have outstanding. */
  outstanding: number;
  /** What had been paid, and would become the customer's credit. */
  freed: number;
  approval: ApprovalReason | null;
}

export async function reviewCredit(ctx: Context, raw: unknown): Promise<CreditReview> {
  authorize(ctx, "invoices.write");
  const input = parseInput(schema, raw);
  await refuseUsedKey(ctx, input);
  const invoice = await findOwned(db(), invoices, ctx, input.id, "invoice");
  requireReducible({ invoice, waiting: await waitingFor(db(), invoice.id) }, { ...input, kind: "credit_note" });
  return {
    amount: input.amount,
    reason: input.reason,
    outstanding: Math.max(0, invoice.outstanding - input.amount),
    freed: Math.max(0, input.amount - invoice.outstanding - invoice.writtenOff),
    approval: await previewApproval(db(), ctx, "credit_note", input.amount),
    alike: await findAlike(ctx, creditNotesLike(invoice.id, input.amount)),
  };
}
