import type { ReactNode } from "react";
import { Cautions } from "@/components/approvals/cautions";
import { decidableOf } from "@/components/approvals/decidable";
import { DecideDialog } from "@/components/approvals/decide-dialog";
import { Callout } from "@/components/ui/callout";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { actorLabel } from "@/lib/access/actor-label";
import type { Context } from "@/lib/access/context";
import { getApproval } from "@/lib/approvals/list";
import { REASON_WORDS, STATE_LABELS } from "@/lib/approvals/words";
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
              Nothing is sent.
            </ConfirmButton>
          )}
        </div>
      }
    >
      {state === "waiting" ? REASON_WORDS[request.reason] : request.note}
      {state === "waiting" && <Cautions {...request} />}
    </Callout>
  );
}
