"use server";

import { acting } from "@/app/_server/act";
import { allocateMoney, recordPayment } from "@/lib/books/allocations/create";
import { enterEft } from "@/lib/books/allocations/enter";
import { undoAllocation } from "@/lib/books/allocations/undo";

export const allocateMoneyAction = acting(allocateMoney);
export const recordPaymentAction = acting(recordPayment);
export const enterEftAction = acting(enterEft);
export const undoAllocationAction = acting(undoAllocation);
