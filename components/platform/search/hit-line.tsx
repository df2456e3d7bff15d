import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import { InvoiceBadges } from "@/components/billing/invoices/status";
import { StatusBadge } from "@/components/engine/status/status";
import { PaymentBadges } from "@/components/movements/payments/status";
import { formatInstant } from "@/lib/base/days";
import { kindOf } from "@/lib/base/ids";
import { STATUSES } from "@/lib/base/types/movements";
import type { Hit } from "@/lib/platform/search/types";

export function HitLine({ hit }: { hit: Hit }): ReactNode {
  const day = formatInstant(new Date(hit.day), { timeZone: "UTC", dateStyle: "medium" });
  return (
    <>
      <span className="min-w-0 flex-1">
        <span className="block truncate font-medium">{hit.title}</span>
        <span className="block truncate text-soft text-xs">
          {[hit.detail, hit.last4 && `•••• ${hit.last4}`, day].filter(Boolean).join(" · ")}
        </span>
      </span>
      <span className="grid max-w-1/2 justify-items-end *:justify-end">
        {hit.amount !== null && <Money amount={hit.amount} currency={hit.currency ?? undefined} />}
        <HitStatus hit={hit} />
      </span>
    </>
  );
}

function HitStatus({ hit: { id, status, payment, invoice } }: { hit: Hit }): ReactNode {
  if (payment) return <PaymentBadges payment={payment} />;
  if (invoice) return <InvoiceBadges invoice={invoice} />;
  const moves = ["refund", "payout"].includes(kindOf(id) ?? "");
  const known = moves && STATUSES.find((each) => each === status);
  if (known) return <StatusBadge status={known} />;
  return (
    <span className="text-soft text-xs first-letter:uppercase">
      {status === "other" ? "unknown" : status?.replaceAll("_", " ")}
    </span>
  );
}
