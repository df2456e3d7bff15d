import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentVisitor, signedInAs } from "@/app/_server/session";
import { signInAction } from "@/app/sign-in/actions";
import { EntryForm } from "@/components/team/entry-form";
import { SignInButton } from "@/components/team/sign-in-button";
import { buttonStyle } from "@/components/ui/button";
import { Facts } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Panel } from "@/components/ui/panel";
import { viewInvitation } from "@/lib/team/accept";
import { ROLE_WORDS } from "@/lib/team/roles";
import { OBSTACLE_WORDS } from "@/lib/team/words";
import { acceptInvitationAction } from "../actions";

export const metadata: Metadata = { title: "Invitation" };

export default async function InvitationPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const [{ token }, visitor] = await Promise.all([params, currentVisitor()]);
  const { obstacle, offer } = await viewInvitation(visitor?.userId ?? null, token);
  const words = obstacle
    ? OBSTACLE_WORDS[obstacle]
    : { title: `Join ${offer?.organizationName}`, text: `${offer?.senderName} has invited you to Paydesk.` };

  return (
    <Panel {...words} footer={visitor && signedInAs(visitor)}>
      {offer && <Facts layout="rows" facts={{ For: offer.email, Role: ROLE_WORDS[offer.role].label }} />}
      <div className="grid gap-2">
        {visitor && (!obstacle || obstacle === "member") && (
          <EntryForm
            submit={acceptInvitationAction}
            token={token}
            label={obstacle ? "Open Paydesk" : "Accept invitation"}
          />
        )}
        {visitor?.ctx && !offer && obstacle !== "member" && (
          <Link href="/" className={buttonStyle("primary", "large")}>
            Open Paydesk
          </Link>
        )}
        <SignInButton
          action={signInAction}
          next={offer ? `/invite/${token}` : "/"}
          someoneElse={visitor !== null}
          label={obstacle === "unverified" ? "Sign in again, or as someone else" : undefined}
        />
      </div>
    </Panel>
  );
}
