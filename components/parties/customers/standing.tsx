import type { ReactNode } from "react";
import { Link } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { dayOf, dayWithYear } from "@/lib/base/days";
import { kindOf } from "@/lib/base/ids";
import { formatMoney } from "@/lib/base/money/format";
import { pathOf } from "@/lib/base/paths";
import type { CustomerStanding } from "@/lib/parties/customers/standing";

interface Props extends CustomerStanding {
  zone: string;
  /** They have a debit order whose collections Paydesk does not see. */
  elsewhere: boolean;
}

export function StandingLine({ lastPaid, open, zone, elsewhere }: Props): ReactNode {
  return (
    <>
      {lastPaid ? (
        <>
          {lastPaid.funds === "unsettled" ? "Last completed a payment of" : "Last paid"}{" "}
          {formatMoney(lastPaid.amount, lastPaid.currency)} for{" "}
          <Link href={pathOf(lastPaid.id)} className="link underline">
            {lastPaid.reference}
          </Link>{" "}
          on{" "}
          {kindOf(lastPaid.id) === "line" ? (
            dayWithYear(dayOf(lastPaid.statusAt, zone))
          ) : (
            <Time at={lastPaid.statusAt} zone={zone} />
          )}
          {caveat(lastPaid)}.
        </>
      ) : (
        "No payment has succeeded yet."
      )}
      {open.count > 0 &&
        ` ${open.count === 1 ? "1 payment" : `${open.count} payments`} for ${formatMoney(open.amount)} ${open.count === 1 ? "is" : "are"} still open.`}
      {elsewhere && " What Softy Comp collects is not counted here."}
    </>
  );
}

function caveat({ askedAmount, funds, refunded, currency }: NonNullable<CustomerStanding["lastPaid"]>): string {
  if (funds === "unsettled") return ", but the money never arrived";
  if (askedAmount !== null) return `, where ${formatMoney(askedAmount, currency)} was asked for`;
  return refunded > 0 ? `, and got ${formatMoney(refunded, currency)} of it back` : "";
}
