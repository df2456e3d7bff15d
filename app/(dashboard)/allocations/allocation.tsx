import type { ReactNode } from "react";
import { AllocateDialog } from "@/components/books/allocations/allocate-dialog";
import { PaidInvoices } from "@/components/books/allocations/paid-invoices";
import { UndoAllocationDialog } from "@/components/books/allocations/undo-dialog";
import { ENTERED } from "@/lib/base/types/statements";
import type { Placing } from "@/lib/books/allocations/get";
import type { Source } from "@/lib/books/allocations/load";
import { available, staysOnAccount, textOf } from "@/lib/books/allocations/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { allocateMoneyAction, undoAllocationAction } from "./actions";

// For the page of a payment, a deposit or a bank line.

interface Props {
  ctx: Context;
  source: Source;
  placing: Placing | null;
}

export function AllocateButton({ ctx, source, placing }: Props): ReactNode {
  const amount = available(source);
  if (placing || amount === 0 || !can(ctx, "invoices.write")) return null;
  const customerId = "customerId" in source ? source.customerId : null;
  return (
    <AllocateDialog {...{ amount, customerId }} id={source.id} text={textOf(source)} allocate={allocateMoneyAction} />
  );
}

export function Allocation({ ctx, source, placing }: Props): ReactNode {
  if (!placing) return null;
  const undo = can(ctx, "invoices.write") && !staysOnAccount(source) && (
    <UndoAllocationDialog id={source.id} outcome={outcomeOf(source)} undo={undoAllocationAction} />
  );
  return <PaidInvoices placing={placing} undo={undo} />;
}

function outcomeOf(source: Source): string {
  if (!("day" in source)) return "It counts as a sale until you allocate it again.";
  return source.format === ENTERED ? "The record of this EFT is removed." : "The line is unmatched again.";
}
