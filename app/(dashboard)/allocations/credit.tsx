import type { ReactNode } from "react";
import { createPayoutAction, reviewPayoutAction } from "@/app/(dashboard)/payouts/actions";
import { RefundButton } from "@/app/(dashboard)/refunds/refund-button";
import { RecordLink } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { PayoutDialog } from "@/components/movements/payouts/payout-dialog";
import { dayOf, dayWithYear } from "@/lib/base/days";
import { listCredit } from "@/lib/books/allocations/get";
import { nameSource } from "@/lib/books/allocations/rules";
import { type Context, can } from "@/lib/platform/access/context";

/** A customer's credit, and the way to give each part of it back. */
export async function CustomerCredit({ ctx, customerId }: { ctx: Context; customerId: string }): Promise<ReactNode> {
  const credits = await listCredit(ctx, customerId);
  if (credits.length === 0) return null;
  return (
    <Section title="Credit" aside={<p className="text-soft text-xs">It pays their next invoice.</p>}>
      <ul className="divide-y border-y">
        {credits.map(({ id, amount, receivedAt, refundable, unconfirmed }) => (
          <li key={id} className="flex flex-wrap items-center justify-between gap-3 py-2.5">
            <div>
              <p className="font-medium">
                <Money amount={amount} />
              </p>
              <RecordLink id={id}>{`${nameSource(id)}, ${dayWithYear(dayOf(receivedAt, ctx.timeZone))}`}</RecordLink>
            </div>
            {unconfirmed ? (
              <p className="text-soft">It can be refunded once a statement shows it.</p>
            ) : refundable ? (
              <RefundButton ctx={ctx} payment={refundable} credit={amount} creditOnly />
            ) : (
              can(ctx, "payouts.write") && (
                <PayoutDialog credit={{ id, amount }} review={reviewPayoutAction} create={createPayoutAction} />
              )
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
