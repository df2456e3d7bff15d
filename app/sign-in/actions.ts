"use server";

import { redirect } from "next/navigation";
import { signIn, signOut } from "@/app/_server/auth";
import { localPath } from "@/lib/paths";

export async function signInAction(form: FormData): Promise<void> {
  const options = { redirect: false, redirectTo: localPath(form.get("next")) } as const;
  redirect(await signIn("oidc", options).catch(() => "/sign-in?error=Configuration"));
}

export async function signOutAction(): Promise<void> {
  await signOut({ redirectTo: "/sign-in" });
}
