import type { ReactNode } from "react";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import {
  approveAccountAction,
  createChargeAction,
  createLinkAction,
  reviewChargeAction,
  unlinkAccountAction,
} from "@/app/(dashboard)/linked-accounts/actions";
import { createPayoutAction, reviewPayoutAction } from "@/app/(dashboard)/payouts/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { ChargeDialog } from "@/components/accounts/charge-dialog";
import { LinkDialog } from "@/components/accounts/link-dialog";
import { PayOutDialog } from "@/components/accounts/pay-out-dialog";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { type Context, can } from "@/lib/access/context";
import type { AccountRow } from "@/lib/accounts/load";
import { conditionOf } from "@/lib/accounts/rules";
import { getCustomer } from "@/lib/customers/get";
import { customerChoice } from "@/lib/customers/list";

/** What this person can do now with an account that is still linked. */
export async function AccountActions({ ctx, account }: { ctx: Context; account: AccountRow }): Promise<ReactNode> {
  const { id, status, bank } = account;
  const manages = can(ctx, "accounts.manage");
  const { customer } = await getCustomer(ctx, account.customerId);
  return (
    <>
      {manages && (
        <ConfirmButton
          action={unlinkAccountAction}
          id={id}
          label="Unlink"
          keep="Keep linked"
          title="Unlink this account?"
        >
          Its tokens are destroyed, so it can no longer be charged or read. Earlier payments can still be refunded. To
          use it again, the customer must link it anew.
        </ConfirmButton>
      )}
      {can(ctx, "accounts.link") && (
        <LinkDialog
          create={createLinkAction}
          searchCustomers={searchCustomersAction}
          searchConnections={searchConnectionsAction}
          customer={customerChoice(customer)}
          accountId={id}
        />
      )}
      {manages && status === "review" && (
        <ConfirmButton
          action={approveAccountAction}
          id={id}
          label="Approve"
          keep="Not yet"
          title="Approve this account?"
          tone="primary"
        >
          You confirm that {account.customerName} may use this account{account.name && `, which ${account.name} holds`}.
          It can then be charged and paid out to.
        </ConfirmButton>
      )}
      {status === "active" && can(ctx, "payouts.write") && (
        <PayOutDialog
          account={{ id, bank }}
          review={reviewPayoutAction}
          create={createPayoutAction}
          searchConnections={searchConnectionsAction}
        />
      )}
      {status === "active" && manages && (
        <ChargeDialog
          accountId={id}
          ready={conditionOf(account) === "active"}
          review={reviewChargeAction}
          create={createChargeAction}
        />
      )}
    </>
  );
}
