"use server";

import { act, acting, asking } from "@/app/_server/act";
import type { Result } from "@/lib/base/result";
import { explainLines } from "@/lib/books/explanations/explain";
import { removeRule } from "@/lib/books/explanations/remove";
import { reviewExplanation } from "@/lib/books/explanations/review";
import { matchLine } from "@/lib/books/matches/create";
import { compareNow } from "@/lib/books/reconciliation/start";
import { bookDifference, confirmFees, undoDifference } from "@/lib/books/settlements/difference";
import { importStatement } from "@/lib/books/statements/import";
import { previewStatement } from "@/lib/books/statements/preview";
import { reopenLine } from "@/lib/books/statements/reopen";
import { undoStatement } from "@/lib/books/statements/undo";

export const previewStatementAction = asking(previewStatement);
export const importStatementAction = acting(importStatement);
export const undoStatementAction = acting(undoStatement);
export const matchLineAction = acting(matchLine);
export const bookDifferenceAction = acting(bookDifference);
export const confirmFeesAction = acting(confirmFees);
export const undoDifferenceAction = acting(undoDifference);
export const reviewExplanationAction = asking(reviewExplanation);
export const explainLinesAction = acting(explainLines);
export const removeRuleAction = acting(removeRule);
export const reopenLineAction = acting(reopenLine);

export async function compareNowAction(): Promise<Result<void>> {
  return act(compareNow, undefined);
}
