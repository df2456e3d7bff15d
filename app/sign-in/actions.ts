"use server";

import { redirect } from "next/navigation";
import { signIn, signOut } from "@/app/_server/auth";
import { loggedAction } from "@/app/_server/logged-action";
import { currentVisitor } from "@/app/_server/session";
import { localPath } from "@/lib/paths";

/** Signs in, ending any session first: next-auth would otherwise join the two people into one. */
export async function signInAction(form: FormData): Promise<void> {
  return loggedAction(async () => {
    const again = (await currentVisitor()) !== null;
    if (again) await signOut({ redirect: false });
    const next = localPath(form.get("next"));
    // Unless it is told to ask, the issuer signs the same person straight back in.
    const asking = again || form.has("ask") ? { prompt: "login" } : undefined;
    const failed = `/sign-in?${new URLSearchParams({ error: "Configuration", next })}`;
    redirect(await signIn("oidc", { redirect: false, redirectTo: next }, asking).catch(() => failed));
  });
}

export async function signOutAction(): Promise<void> {
  return loggedAction(async () => {
    await signOut({ redirectTo: "/sign-in" });
  });
}
