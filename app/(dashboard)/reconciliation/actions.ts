"use server";

import { act, ask } from "@/app/_server/act";
import { compareNow } from "@/lib/reconciliation/start";
import type { Result } from "@/lib/result";
import { explainLine, matchLine, reopenLine } from "@/lib/statements/decide";
import { importStatement } from "@/lib/statements/import";
import { previewStatement, type StatementPreview } from "@/lib/statements/preview";
import { undoStatement } from "@/lib/statements/undo";

export async function previewStatementAction(input: unknown): Promise<Result<StatementPreview>> {
  return ask(previewStatement, input);
}

export async function importStatementAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(importStatement, input);
}

export async function undoStatementAction(id: string): Promise<Result<void>> {
  return act(undoStatement, id);
}

export async function matchLineAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(matchLine, input);
}

export async function explainLineAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(explainLine, input);
}

export async function reopenLineAction(id: string): Promise<Result<void>> {
  return act(reopenLine, id);
}

export async function compareNowAction(): Promise<Result<void>> {
  return act(compareNow, undefined);
}
