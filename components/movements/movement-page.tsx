import type { ReactNode } from "react";
import { AttentionNotices } from "@/components/attention/notices";
import { DetailPage, type DetailProps } from "@/components/detail/detail-page";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { CopyText } from "@/components/ui/copy";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/access/context";
import { kindOf } from "@/lib/ids";
import { formatMoney } from "@/lib/money/format";
import { isPolled } from "@/lib/payments/methods";
import type { Action } from "@/lib/result";
import type { Surroundings } from "@/lib/status/surroundings";
import type { Movement } from "@/lib/status/tables";
import type { MovementKind } from "@/lib/status/types";
import { explainStatus } from "@/lib/status/words";
import { StatusBadge } from "./status";

interface Props extends Omit<DetailProps, "title" | "text" | "notices" | "activity"> {
  row: Movement;
  surroundings: Surroundings;
  check: Action<void, string>;
  dismiss: Action<void, string>;
  /** The notice of its request for approval, if it can have one. */
  approval?: ReactNode;
  /** For a refund, which can be checked only if its payment can. */
  polled?: boolean;
  /** Stands under the amount where the status needs no explaining. */
  summary?: ReactNode;
}

/** The detail page of a payment, refund or payout. */
export function MovementPage({
  row,
  surroundings,
  check,
  dismiss,
  approval,
  polled = isPolled(row),
  summary,
  badges,
  actions,
  facts,
  ...page
}: Props): ReactNode {
  const { ctx } = page;
  const { activity, attention, cancelling } = surroundings;
  const explanation = explainStatus(kindOf(row.id) as MovementKind, row);
  const checkable =
    can(ctx, "status.check") &&
    polled &&
    (row.providerId !== null || row.status === "queued" || row.statusReason === "given_up");
  return (
    <DetailPage
      {...page}
      title={formatMoney(row.amount, row.currency)}
      badges={badges ?? <StatusBadge status={row.status} />}
      text={explanation ? !attention.some(({ advice }) => advice === explanation) && explanation : summary}
      activity={activity}
      actions={
        <>
          {checkable && <ActionButton action={check} id={row.id} label="Check status" />}
          {actions}
        </>
      }
      notices={
        <>
          {approval}
          {cancelling && (
            <Callout tone="info">
              Stitch has been asked to cancel this. Until it confirms, the status above stands.
            </Callout>
          )}
          <AttentionNotices ctx={ctx} items={attention} dismiss={dismiss} />
        </>
      }
      facts={{
        Reference: row.reference,
        ...facts,
        Created: <Time at={row.createdAt} zone={ctx.timeZone} />,
        ID: <CopyText text={row.id} />,
        "Stitch ID": row.providerId && <CopyText text={row.providerId} />,
      }}
    />
  );
}
