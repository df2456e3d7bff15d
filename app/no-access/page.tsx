import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentVisitor } from "@/app/_server/session";
import { signOutAction } from "@/app/sign-in/actions";
import { Button } from "@/components/ui/button";
import { Panel } from "@/components/ui/panel";

export const metadata: Metadata = { title: "No access" };

export default async function NoAccessPage(): Promise<ReactNode> {
  const visitor = await currentVisitor();
  if (!visitor || visitor.ctx) redirect("/");
  return (
    <Panel
      title="You are not a member yet"
      text={`You are signed in${visitor.email ? ` as ${visitor.email}` : ""}, but belong to no organization here. Ask an owner or admin to add you.`}
    >
      <form action={signOutAction} className="grid">
        <Button type="submit" size="large">
          Sign out
        </Button>
      </form>
    </Panel>
  );
}
