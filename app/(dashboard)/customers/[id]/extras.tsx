import type { ReactNode } from "react";
import { linkColumns } from "@/components/accounts/link-columns";
import { attentionColumns } from "@/components/attention/columns";
import { payoutColumns } from "@/components/payouts/columns";
import { refundColumns } from "@/components/refunds/columns";
import { RelatedList } from "@/components/table/related-list";
import type { Context } from "@/lib/access/context";
import { getCustomerRelated } from "@/lib/customers/related";

/** What is a customer's at one remove. A section with nothing in it is left out. */
export async function CustomerExtras({
  ctx,
  customer,
}: {
  ctx: Context;
  customer: { id: string; name: string };
}): Promise<ReactNode> {
  const { attention, refunds, payouts, links } = await getCustomerRelated(ctx, customer.id);
  const byName = new URLSearchParams({ q: `"${customer.name}"` });
  return (
    <>
      {attention?.rows[0] && (
        <div className="order-first">
          <RelatedList
            title="Needs attention"
            all="/needs-attention"
            page={attention}
            columns={attentionColumns(ctx)}
          />
        </div>
      )}
      {refunds?.rows[0] && (
        <RelatedList
          title="Refunds"
          all={`/refunds?${byName}`}
          page={refunds}
          columns={refundColumns(ctx)}
          without={["Customer"]}
        />
      )}
      {payouts?.rows[0] && (
        <RelatedList
          title="Payouts"
          all={`/linked-accounts?customer=${customer.id}`}
          page={payouts}
          columns={payoutColumns(ctx)}
          without={["Beneficiary"]}
        />
      )}
      {links?.rows[0] && (
        <RelatedList
          title="Links sent"
          all={`/linked-accounts/links?${byName}`}
          page={links}
          columns={linkColumns(ctx)}
        />
      )}
    </>
  );
}
