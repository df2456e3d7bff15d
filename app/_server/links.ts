import { refresh } from "next/cache";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { AppError } from "@/lib/base/errors";
import type { Result } from "@/lib/base/result";
import { admit, type LinkKind } from "@/lib/platform/customer-links/admit";
import { busyPage } from "@/lib/platform/customer-links/busy-page";
import { LinkClosed } from "@/lib/platform/customer-links/lifetime";
import { countMiss, LinkBusy } from "@/lib/platform/customer-links/limits";
import { load } from "./load";
import { loggedAction } from "./logged-action";

export async function admitAction(kind: LinkKind, token: unknown): Promise<void> {
  await admit(kind, token, "action", await headers());
}

/** The body of a plain form's action on a link's page. If the link is busy or closed, that page says so. */
export function linkForm(kind: LinkKind, token: string, work: () => Promise<void>): Promise<void> {
  return loggedAction(() =>
    load(
      admitAction(kind, token)
        .then(work)
        .catch((error: unknown) => {
          if (error instanceof LinkBusy || error instanceof LinkClosed)
            redirect(`/${kind}/${encodeURIComponent(token)}`);
          throw error;
        }),
    ),
  );
}

/** The body of an action that a script calls from a link's page. The page is read again with the answer. */
export function linkAction<Value>(kind: LinkKind, token: string, work: () => Promise<Value>): Promise<Result<Value>> {
  return loggedAction<Result<Value>>(async () => {
    try {
      await admitAction(kind, token);
      const value = await work();
      refresh();
      return { ok: true, value };
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      // A refusal may be because the page is out of date. An unknown or busy link has no page to show.
      if (error.code !== "not_found" && !(error instanceof LinkBusy)) refresh();
      return { ok: false, code: error.code, message: error.message, fields: error.fields };
    }
  });
}

/** The body of a route that a provider sends customers back to. `find` gives their page, or null if it knows of none. */
export async function answerReturn(find: () => Promise<string | null>, otherwise: string): Promise<Response> {
  let path: string | null;
  try {
    path = await find();
    if (!path) await countMiss(await headers());
  } catch (error) {
    if (error instanceof LinkBusy) return busyPage(error.retrySeconds);
    throw error;
  }
  redirect(path ?? otherwise);
}
