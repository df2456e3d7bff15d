import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { dismissAttentionAction } from "@/app/(dashboard)/actions";
import { fetchStatementAction } from "@/app/(dashboard)/linked-accounts/actions";
import { ConditionBadge } from "@/components/accounts/columns";
import { accountFacts } from "@/components/accounts/facts";
import { BankStatement } from "@/components/accounts/statement";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage } from "@/components/detail/detail-page";
import { paymentColumns } from "@/components/payments/columns";
import { payoutColumns } from "@/components/payouts/columns";
import { RelatedList } from "@/components/table/related-list";
import { ActionButton } from "@/components/ui/action-button";
import { can } from "@/lib/access/context";
import { getAccount } from "@/lib/accounts/get";
import { describeAccount } from "@/lib/banks";
import { listPayments } from "@/lib/payments/list";
import { listPayouts } from "@/lib/payouts/list";
import { AccountActions } from "./account-actions";

export const metadata: Metadata = { title: "Linked account" };

export default async function LinkedAccountPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { account, statement, activity, attention } = await load(getAccount(ctx, (await params).id));
  const { id, status } = account;
  const [waiting, payments, payouts] = await Promise.all([
    listPayments(ctx, { customer: account.customerId, status: "pending", limit: 8 }),
    listPayments(ctx, { account: id, limit: 8 }),
    listPayouts(ctx, { account: id, limit: 8 }),
  ]);

  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/linked-accounts", label: "Linked accounts" }}
      title={describeAccount(account)}
      badges={<ConditionBadge account={account} />}
      activity={activity}
      facts={accountFacts(ctx, account)}
      notices={<AttentionNotices ctx={ctx} items={attention} dismiss={dismissAttentionAction} />}
      actions={status !== "unlinked" && <AccountActions ctx={ctx} account={account} />}
    >
      {status === "active" && can(ctx, "accounts.manage") && (
        <BankStatement
          statement={statement}
          fetchedAt={account.statementAt}
          zone={ctx.timeZone}
          action={<ActionButton action={fetchStatementAction} id={id} label="Fetch from bank" />}
        />
      )}
      {waiting.rows.length > 0 && (
        <RelatedList
          title="Waiting for this customer"
          all={`/transactions?customer=${account.customerId}&status=pending`}
          page={waiting}
          columns={paymentColumns(ctx)}
          without={["Customer", "Method", "Funds"]}
        />
      )}
      <RelatedList
        title="Transactions"
        all={`/transactions?account=${id}`}
        page={payments}
        columns={paymentColumns(ctx)}
        without={["Customer", "Method", "Funds"]}
        empty="None yet. Charge takes a payment from an active account."
      />
      {payouts.rows.length > 0 && (
        <RelatedList
          title="Payouts"
          all={`/payouts?account=${id}`}
          page={payouts}
          columns={payoutColumns(ctx)}
          without={["Beneficiary", "Account"]}
        />
      )}
    </DetailPage>
  );
}
