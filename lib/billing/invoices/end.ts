import { db } from "@/db/client";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { parseInput } from "@/lib/base/input/parse";
import type { ApprovalReason } from "@/lib/base/types/approvals";
import { previewApproval } from "@/lib/engine/approvals/gate";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { reductionInput } from "./input";
import { holdInvoice, reduceInvoice } from "./reduce";

const ENDS = { void: "void", write_off: "written_off" } as const;

/** For one that should never have been issued. */
export function voidInvoice(ctx: Context, raw: unknown): Promise<{ id: string }> {
  return endInvoice(ctx, "void", raw);
}

/** For one that is owed, and will not be paid. */
export function writeOffInvoice(ctx: Context, raw: unknown): Promise<{ id: string }> {
  return endInvoice(ctx, "write_off", raw);
}

/** Why a void or a write-off would wait for a second person. */
export function previewEnd(ctx: Context, { outstanding }: Invoice): Promise<ApprovalReason | null> {
  authorize(ctx, "invoices.write");
  return previewApproval(db(), ctx, "write_off", outstanding);
}

/** A repeat changes nothing. */
async function endInvoice(ctx: Context, kind: keyof typeof ENDS, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const { id, reason } = parseInput(reductionInput, raw);
  await findOwned(db(), invoices, ctx, id, "invoice");
  await db().transaction(async (tx) => {
    const held = await holdInvoice(tx, id);
    if (held.invoice.status === ENDS[kind] || held.waiting?.kind === kind) return;
    await reduceInvoice(tx, ctx, held, { kind, reason, amount: held.invoice.outstanding });
  });
  return { id };
}
