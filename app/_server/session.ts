import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { currentContext, type MemberContext } from "@/lib/access/member-context";
import type { SessionFacts } from "@/lib/access/types";
import { findSession, noteActivity } from "@/lib/auth/session";
import { signInPath } from "@/lib/paths";
import { sessionToken } from "./session-cookie";

export interface Visitor {
  userId: string;
  email: string | null;
  session: SessionFacts;
  /** Null for someone who belongs to no organization. */
  ctx: MemberContext | null;
}

/** Who is making this request, read afresh each time, or null if nobody is signed in. */
export const currentVisitor = cache(async (): Promise<Visitor | null> => {
  const token = await sessionToken();
  const open = token ? await findSession(token) : null;
  if (!open) return null;
  const { userId, email, ...session } = open;
  // Loading a page is activity. A refresh of an open page, and the live stream, ask for other types.
  const active = (await headers()).get("accept")?.includes("text/html");
  const [member] = await Promise.all([currentContext(userId), active && noteActivity(session.id)]);
  return { userId, email, session, ctx: member && { ...member, session } };
});

export function signedInAs({ email }: Visitor): string {
  return email ? `You are signed in as ${email}.` : "You are signed in, with no email address.";
}

/** The member's context. Anyone else is sent away. */
export async function requireContext(): Promise<MemberContext> {
  const visitor = await currentVisitor();
  if (visitor) return visitor.ctx ?? redirect("/no-access");
  redirect(signInPath((await headers()).get("x-paydesk-path") ?? "/"));
}
