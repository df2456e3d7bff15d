import type { ReactNode } from "react";
import { explainLinesAction, reviewExplanationAction } from "@/app/(dashboard)/reconciliation/actions";
import { ExplainChosen, type Explaining, ExplainLineDialog } from "@/components/books/explanations/explain-dialog";
import { listFloats } from "@/lib/books/explanations/list";
import { needsAccount } from "@/lib/books/explanations/rules";
import type { BankLineRow } from "@/lib/books/statements/list";
import { type Context, can } from "@/lib/platform/access/context";

type Line = Omit<BankLineRow, "matchedTo">;

async function explaining(ctx: Context): Promise<Explaining> {
  return { floats: await listFloats(ctx), review: reviewExplanationAction, submit: explainLinesAction };
}

const brief = ({ id, amount, description }: Line) => ({ id, amount, description });

export async function ExplainLineButton(props: { ctx: Context; line: Line; primary: boolean }): Promise<ReactNode> {
  const { ctx, line, primary } = props;
  if (!can(ctx, "reconciliation.write") || !needsAccount(line)) return null;
  const label = line.status === "explained" ? "Give it an account" : "Explain";
  return <ExplainLineDialog {...(await explaining(ctx))} line={brief(line)} label={label} primary={primary} />;
}

export async function ExplainChosenButton({ ctx, lines }: { ctx: Context; lines: Line[] }): Promise<ReactNode> {
  return can(ctx, "reconciliation.write") && <ExplainChosen {...(await explaining(ctx))} lines={lines.map(brief)} />;
}
