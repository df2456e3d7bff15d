import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Cautions } from "@/components/engine/approvals/cautions";
import { decidableOf } from "@/components/engine/approvals/decidable";
import { DecideDialog } from "@/components/engine/approvals/decide-dialog";
import { FollowEverything } from "@/components/shell/live";
import { formatMoney } from "@/lib/base/money/format";
import { isReduction } from "@/lib/base/types/approvals";
import { getApproval } from "@/lib/engine/approvals/list";
import { BARRED, REASON_WORDS, STATE_LABELS } from "@/lib/engine/approvals/words";
import { actorLabel } from "@/lib/platform/access/actor-label";
import type { Context } from "@/lib/platform/access/context";
import { decideApprovalsAction, withdrawApprovalAction } from "./actions";

/** On a subject's page: its request while that waits, with what this person can do about it. */
export async function ApprovalNotice({ ctx, subjectId }: { ctx: Context; subjectId: string }): Promise<ReactNode> {
  const request = await getApproval(ctx, subjectId);
  if (!request) return null;
  const { id, state } = request;
  const own = request.requesterId === ctx.actor.id;
  const decidable = decidableOf(ctx, [request]);
  const title =
    state === "waiting"
      ? `${own ? "You" : actorLabel(request.requesterId, request.requesterName)} asked for approval`
      : `${STATE_LABELS[state]} by ${request.deciderName}`;
  return (
    <Callout
      tone={state === "waiting" ? "warn" : "neutral"}
      title={title}
      action={
        <div className="flex gap-2 empty:hidden">
          <DecideDialog decision="rejected" requests={decidable} decide={decideApprovalsAction} />
          <DecideDialog decision="approved" requests={decidable} decide={decideApprovalsAction} />
          {state === "waiting" && own && (
            <ConfirmButton
              action={withdrawApprovalAction}
              id={id}
              label="Withdraw"
              keep="Keep waiting"
              title="Withdraw this request?"
            >
              {isReduction(request.kind) ? "The invoice stays as it is." : "Nothing is sent."}
            </ConfirmButton>
          )}
        </div>
      }
    >
      {isReduction(request.kind) && (
        <p className="font-medium">
          {request.summary} ({formatMoney(request.amount)})
        </p>
      )}
      {state === "waiting" ? REASON_WORDS[request.reason] : request.note} {request.barred && BARRED}
      {state === "waiting" && <Cautions {...request} />}
      {state === "waiting" && <FollowEverything />}
    </Callout>
  );
}
