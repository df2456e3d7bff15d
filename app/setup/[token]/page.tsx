import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentVisitor, signedInAs } from "@/app/_server/session";
import { signInAction } from "@/app/sign-in/actions";
import { OrganizationNameField } from "@/components/settings/organization-dialogs";
import { EntryForm } from "@/components/team/entry-form";
import { SignInButton } from "@/components/team/sign-in-button";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Panel } from "@/components/ui/panel";
import { SETUP_WORDS, setupObstacle } from "@/lib/organizations/setup";
import { completeSetupAction } from "../actions";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const [{ token }, visitor] = await Promise.all([params, currentVisitor()]);
  const obstacle = await setupObstacle(token);
  if (obstacle) {
    return (
      <Panel {...SETUP_WORDS[obstacle]}>
        {obstacle === "done" && (
          <Link href="/" className={buttonStyle("primary", "large")}>
            Open Paydesk
          </Link>
        )}
      </Panel>
    );
  }

  const here = `/setup/${token}`;
  if (!visitor) {
    return (
      <Panel title="Set up Paydesk" text="Sign in with your company's account. You will be the first owner.">
        <SignInButton action={signInAction} next={here} />
      </Panel>
    );
  }
  return (
    <Panel title="Name your organization" text={`${signedInAs(visitor)} You will be its owner.`}>
      <div className="grid gap-2">
        <EntryForm submit={completeSetupAction} token={token} label="Create organization">
          <OrganizationNameField />
        </EntryForm>
        <SignInButton action={signInAction} next={here} someoneElse />
      </div>
    </Panel>
  );
}
