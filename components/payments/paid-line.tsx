import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { Payment } from "@/db/schema/payments";

/** Who paid, for what and when. */
export function PaidLine({ payment, payer, zone }: { payment: Payment; payer?: string; zone: string }): ReactNode {
  return (
    <>
      {payer ? `${payer} paid ${payment.reference}` : `${payment.reference} was paid`} on{" "}
      <Time at={payment.statusAt} zone={zone} />.
    </>
  );
}
