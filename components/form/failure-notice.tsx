import type { ReactNode } from "react";
import { SignInAgain } from "@/components/sessions/sign-in-again";
import { Callout } from "@/components/ui/callout";
import type { Failure } from "@/lib/result";

/** Why an action was refused, with the way through if there is one. */
export function FailureNotice({ failure: { code, message } }: { failure: Failure }): ReactNode {
  return code === "stale_sign_in" ? <SignInAgain message={message} /> : <Callout tone="bad">{message}</Callout>;
}
