import type { ReactNode } from "react";
import { Row, Rows } from "@/components/settings/rows";
import { Badge } from "@/components/ui/badge";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Context } from "@/lib/access/context";
import type { Action } from "@/lib/result";
import type { InvitationRow } from "@/lib/team/get";
import { mayManage, ROLE_WORDS } from "@/lib/team/roles";
import type { IssuedInvitation } from "@/lib/team/types";
import { ReissueDialog } from "./invitation-dialogs";

interface Props {
  ctx: Context;
  invitations: InvitationRow[];
  reissue: Action<IssuedInvitation>;
  revoke: Action<void, string>;
}

export function Invitations({ ctx, invitations, reissue, revoke }: Props): ReactNode {
  if (invitations.length === 0) return null;
  return (
    <Section title="Invitations">
      <Rows>
        {invitations.map(({ id, email, role, state, senderName, expiresAt }) => (
          <Row
            // A new link has a new id, and the dialog that shows it must stay open.
            key={email}
            title={email}
            badges={
              <>
                <Badge tone="neutral">{ROLE_WORDS[role].label}</Badge>
                {state !== "open" && <Badge tone="warn">{state === "expired" ? "Expired" : "Lapsed"}</Badge>}
              </>
            }
            text={
              state === "lapsed" ? (
                `${senderName} can no longer give this role, so it needs a new link.`
              ) : (
                <>
                  From {senderName} · {state === "open" ? "Expires" : "Ended"}{" "}
                  <Time at={expiresAt} zone={ctx.timeZone} />
                </>
              )
            }
          >
            {mayManage(ctx.permissions, role) && (
              <>
                <ReissueDialog reissue={reissue} id={id} email={email} />
                <ConfirmButton action={revoke} id={id} label="Revoke" keep="Keep it" title="Revoke this invitation?">
                  The link for {email} will stop working.
                </ConfirmButton>
              </>
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
