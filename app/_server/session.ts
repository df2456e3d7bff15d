import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { currentContext, type MemberContext } from "@/lib/access/member-context";
import { auth } from "./auth";

export interface Visitor {
  userId: string;
  email: string | null;
  /** Null for someone who belongs to no organization. */
  ctx: MemberContext | null;
}

/** Who is making this request, read afresh each time, or null if nobody is signed in. */
export const currentVisitor = cache(async (): Promise<Visitor | null> => {
  // Reading the request first tells Next.js that this cannot run at build time.
  await headers();
  const user = (await auth())?.user;
  return user?.id ? { userId: user.id, email: user.email ?? null, ctx: await currentContext(user.id) } : null;
});

export function signedInAs({ email }: Visitor): string {
  return email ? `You are signed in as ${email}.` : "You are signed in, with no email address.";
}

/** The member's context. Anyone else is sent away. */
export async function requireContext(): Promise<MemberContext> {
  const visitor = await currentVisitor();
  if (visitor) return visitor.ctx ?? redirect("/no-access");
  const next = (await headers()).get("x-paydesk-path") ?? "/";
  redirect(next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
}
