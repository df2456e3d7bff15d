import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { CopyText } from "@/components/base/ui/copy";
import { Facts } from "@/components/base/ui/facts";
import { Money } from "@/components/base/ui/money";
import { AutoRefresh } from "@/components/platform/customer-links/auto-refresh";
import { bankName } from "@/lib/base/banks";
import { dayOf, dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { PortalView } from "@/lib/billing/portal/view";
import { nameLinkMethods } from "@/lib/movements/payments/link-methods";
import { PayForm } from "./forms";
import { List, Row } from "./frame";

// The parts that an account's page and an invoice's share.

export interface PortalProps<View extends PortalView = PortalView> {
  view: View;
  /** The page's own. */
  path: string;
  pay: Action<string | null>;
}

/** What is under way, and each way to pay the rest. */
export function Paying({ view, pay }: PortalProps): ReactNode {
  const { merchant, outstanding, toPay, started, ways } = view;
  const { eft } = view.letterhead;
  if (view.updating)
    return (
      <Callout tone="warn" title="This page is being updated">
        It may not show your latest payments, so do not pay yet. Look again later.
      </Callout>
    );
  return (
    <>
      {view.underWay.map(({ id, amount, day }) => (
        <Callout key={id} tone="info">
          {formatMoney(amount)} is being collected{day && ` on ${dayWithYear(day)}`}, so you need not pay that.
        </Callout>
      ))}
      {ways.length > 0 && <PayForm {...{ pay, outstanding, toPay, started }} />}
      {toPay > 0 && ways.length > 0 && <p className="text-center text-soft text-xs">{nameLinkMethods(ways)}</p>}
      {toPay > 0 && eft && (
        <details open={ways.length === 0} className="border-t pt-3">
          <summary className="min-h-6 cursor-pointer font-medium">Pay by EFT from your own bank</summary>
          <p className="py-3 text-soft">Quote the reference exactly. An EFT can take a few days to show here.</p>
          <Facts
            facts={{
              Reference: <CopyText text={view.eftReference ?? ""} />,
              "Account holder": eft.holder,
              Bank: bankName(eft.bank),
              "Account number": <CopyText text={eft.accountNumber} />,
              "Branch code": <CopyText text={eft.branchCode} />,
            }}
          />
        </details>
      )}
      {toPay > 0 && !eft && ways.length === 0 && <p className="text-center text-soft">Ask {merchant} how to pay.</p>}
      {started.length > 0 && <AutoRefresh />}
    </>
  );
}

export function Receipts({ view, path }: Pick<PortalProps, "view" | "path">): ReactNode {
  const rows = view.paid.map(({ id, at, note, amount, currency, hasReceipt }) => (
    <Row
      key={id}
      href={hasReceipt ? `${path}/receipts/${id}` : undefined}
      title={dayWithYear(dayOf(at, view.timeZone))}
      lines={[note ?? "Receipt"]}
      end={<Money amount={amount} currency={currency} />}
    />
  ));
  return <List title="Payments and receipts" rows={rows} />;
}
