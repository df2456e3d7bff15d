import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { Facts } from "@/components/base/ui/facts";
import { Money } from "@/components/base/ui/money";
import { Time } from "@/components/base/ui/time";
import { formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Compared, FloatCheck } from "@/lib/books/float/check";
import { describeDifference } from "@/lib/books/float/rules";

export function DifferenceBadge({ reading }: { reading: Compared }): ReactNode {
  if (reading.unexplained !== 0) return <Badge tone="warn">{describeDifference(reading)}</Badge>;
  const agrees = reading.balance + reading.inTransit === reading.ledger;
  return agrees ? <Badge tone="good">Nothing</Badge> : <Badge tone="neutral">Not known yet</Badge>;
}

/** A float's reading beside the ledger, at the end of `day`. */
export function FloatReading({ check, day, zone }: { check: FloatCheck; day: string; zone: string }): ReactNode {
  const { reading, importing } = check;
  if (!reading) {
    return (
      <p className="text-soft">
        {importing
          ? "Paydesk compares this float with the ledger once it has imported the connection's history."
          : `Paydesk has no reading of this float from ${formatDay(day)} or before.`}
      </p>
    );
  }
  return (
    <div className="grid gap-2">
      <Facts
        facts={{
          "Stitch's balance": <Money amount={reading.balance} />,
          Read: <Time at={new Date(reading.readAt)} zone={zone} />,
          "In transit": <Money amount={reading.inTransit} />,
          "The ledger then": <Money amount={reading.ledger} />,
          Unexplained: <DifferenceBadge reading={reading} />,
        }}
      />
      {reading.doubt > 0 && (
        <p className="text-soft text-xs">
          Payouts and refunds of {formatMoney(reading.doubt)} were on the move, so a difference up to that is not
          counted.
        </p>
      )}
    </div>
  );
}
