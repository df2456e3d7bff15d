import type { ReactNode } from "react";
import { DebitOrderDialog } from "@/components/softycomp/debit-order-dialog";
import { type Context, can } from "@/lib/access/context";
import type { DebtorChoice } from "@/lib/softycomp/clients/get";
import { softyChoices } from "@/lib/softycomp/connection";
import { createDebitOrderAction, reviewDebitOrderAction, searchDebtorsAction } from "./actions";

/** Nothing, unless there is a connection to Softy Comp. */
export async function NewDebitOrder({ ctx, customer }: { ctx: Context; customer?: DebtorChoice }): Promise<ReactNode> {
  const connections = can(ctx, "mandates.write") ? await softyChoices(ctx) : [];
  if (connections.length === 0) return null;
  return (
    <DebitOrderDialog
      review={reviewDebitOrderAction}
      create={createDebitOrderAction}
      search={searchDebtorsAction}
      connections={connections}
      mayUpload={can(ctx, "collections.write")}
      customer={customer}
    />
  );
}
