import type { ReactNode } from "react";
import { ImportStatementDialog } from "@/components/reconciliation/import-dialog";
import { type Context, can } from "@/lib/access/context";
import { listStatementAccounts } from "@/lib/statements/list";
import { importStatementAction, previewStatementAction } from "./actions";

export async function ImportStatementButton({ ctx }: { ctx: Context }): Promise<ReactNode> {
  if (!can(ctx, "reconciliation.write")) return null;
  return (
    <ImportStatementDialog
      accounts={await listStatementAccounts(ctx)}
      preview={previewStatementAction}
      submit={importStatementAction}
    />
  );
}
