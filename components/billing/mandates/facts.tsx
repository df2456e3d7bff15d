import { CopyText } from "@/components/base/ui/copy";
import type { FactList } from "@/components/base/ui/facts";
import { RecordLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { shopFacts } from "@/components/platform/shop/facts";
import { describeAccount } from "@/lib/base/banks";
import type { MandateRow } from "@/lib/billing/mandates/list";
import { KIND_LABELS, REVOKE_LABELS, VALUE_TYPE_LABELS } from "@/lib/billing/mandates/words";
import type { Context } from "@/lib/platform/access/context";

export function mandateFacts(ctx: Context, mandate: MandateRow): FactList {
  const { terms, details, payerBank: bank, payerLast4: last4 } = mandate;
  return {
    Customer: <RecordLink id={mandate.customerId}>{mandate.customerName}</RecordLink>,
    Kind: KIND_LABELS[mandate.kind],
    "Type of amount": VALUE_TYPE_LABELS[terms.valueType],
    Description: terms.description,
    Account: bank && last4 && describeAccount({ bank, last4 }),
    Card: details.card && `${details.card.network ?? "Card"} ••••\u00a0${last4 ?? ""}`,
    "Card expires": details.card?.expiry,
    Tracking: mandate.kind === "debicheck" && (terms.tracking ? "On" : "Off"),
    "Bank's reference": details.bankReference,
    Created: <Time at={mandate.createdAt} zone={ctx.timeZone} />,
    Granted: mandate.activeAt && <Time at={mandate.activeAt} zone={ctx.timeZone} />,
    "Reason for revoking": mandate.activeAt && mandate.revokeReason && REVOKE_LABELS[mandate.revokeReason],
    ...shopFacts(mandate),
    ID: <CopyText text={mandate.id} />,
    "Stitch ID": mandate.providerId && <CopyText text={mandate.providerId} />,
  };
}
