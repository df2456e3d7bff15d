import type { ReactNode } from "react";
import {
  approveAccountAction,
  createChargeAction,
  createLinkAction,
  reviewChargeAction,
  unlinkAccountAction,
} from "@/app/(dashboard)/linked-accounts/actions";
import { createPayoutAction, reviewPayoutAction } from "@/app/(dashboard)/payouts/actions";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { ChargeDialog } from "@/components/parties/linked-accounts/charge-dialog";
import { LinkDialog } from "@/components/parties/linked-accounts/link-dialog";
import { PayOutDialog } from "@/components/parties/linked-accounts/pay-out-dialog";
import { getCustomer } from "@/lib/parties/customers/get";
import { customerChoice } from "@/lib/parties/customers/list";
import type { AccountRow } from "@/lib/parties/linked-accounts/load";
import { conditionOf } from "@/lib/parties/linked-accounts/rules";
import { type Context, can } from "@/lib/platform/access/context";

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
          Its tokens are revoked at Stitch, so it can no longer be charged or read, and charges that wait for the
          customer's approval are cancelled. Earlier payments can still be refunded. To use it again, the customer must
          link it anew.
        </ConfirmButton>
      )}
      {can(ctx, "accounts.link") && (
        <LinkDialog create={createLinkAction} customer={customerChoice(customer)} accountId={id} />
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
        <PayOutDialog account={{ id, bank }} review={reviewPayoutAction} create={createPayoutAction} />
      )}
      {status === "active" && manages && (
        <ChargeDialog
          accountId={id}
          customerId={account.customerId}
          ready={conditionOf(account) === "active"}
          review={reviewChargeAction}
          create={createChargeAction}
        />
      )}
    </>
  );
}
