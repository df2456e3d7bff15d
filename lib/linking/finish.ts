import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type LinkAttempt, type LinkRequest, linkRequests } from "@/db/schema/linked-accounts";
import { loadAccount } from "@/lib/accounts/load";
import type { LinkProblem } from "@/lib/accounts/types";
import { fromNow, SECOND } from "@/lib/clock";
import { redirectUrls } from "@/lib/connections/addresses";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { found } from "@/lib/errors";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { saveGrant } from "@/lib/grants/save";
import { countUse } from "@/lib/links/limits";
import { linkTokenOf } from "@/lib/links/token";
import { caught, ProviderError } from "@/lib/providers/errors";
import { exchangeCode } from "@/lib/providers/oauth/authorize";
import { oauthClientOf } from "@/lib/providers/stitch/tokens";
import { ATTEMPT_LIFETIME, checksOf, findAttempt, spendAttempt } from "./attempts";
import { identifyAccount } from "./identify";
import { checkLogin } from "./login";
import { standingOf } from "./rules";
import { lockLink, moveLink } from "./state";

interface Arrival {
  /** The link to show. Null for a callback that this browser did not begin, which learns nothing. */
  token: string | null;
  problem: LinkProblem | null;
}

/** A customer is back from their bank. Anyone can write this URL, so only a code that the provider honours changes anything. */
export async function finishLink(callback: URLSearchParams, browser: string | undefined): Promise<Arrival> {
  const attempt = browser ? await findAttempt(browser, callback.get("state")) : undefined;
  if (!attempt) return { token: null, problem: "foreign" };
  const link = found(await db().select().from(linkRequests).where(eq(linkRequests.id, attempt.requestId)), "link");
  await countUse(link.id, "return");
  return { token: linkTokenOf(link), problem: await settle(link, attempt, callback) };
}

async function settle(link: LinkRequest, attempt: LinkAttempt, callback: URLSearchParams): Promise<LinkProblem | null> {
  if (!(await spendAttempt(attempt))) return "replayed";
  if (standingOf(link) !== "open") return null;
  if (attempt.createdAt < fromNow(-ATTEMPT_LIFETIME)) return "timed_out";

  const connection = await loadConnection(link.connectionId);
  const client = clientFor(connection);
  const checks = checksOf(attempt);
  if (!checks) {
    const login = await caught(checkLogin(link, await loadAccount(db(), link, link.accountId), client));
    if (login instanceof ProviderError) return "unavailable";
    return login.next === "nothing" ? null : "closed";
  }

  if (callback.has("error")) return callback.get("error") === "access_denied" ? "closed" : "failed";
  const tokens = await caught(
    exchangeCode(oauthClientOf(client), { callback, redirectUri: redirectUrls().link, checks }),
  );
  if (tokens instanceof ProviderError) {
    // A code that the provider does not know is all that a forged callback comes to. Anything else is the merchant's to hear of.
    if (tokens.code === "invalid_grant" || tokens.code === "invalid_callback") return "failed";
    await recordEvent(
      db(),
      { ...link, actor: PAYDESK },
      {
        subjectId: link.id,
        type: "link.finish_failed",
        summary: "The customer authorized, but Stitch gave no tokens",
        detail: `${tokens.message} They can use the link again.`,
      },
    );
    return "unavailable";
  }

  // The tokens are kept before anything else is asked, so that no later failure can lose them.
  await db().transaction(async (tx) => {
    if ((await lockLink(tx, link.id)).state !== "open") return;
    const grantId = await saveGrant(tx, connection, link.id, tokens, {
      slidingSeconds: connection.refreshLifetimeSeconds,
    });
    await moveLink(tx, link.id, { state: "identifying", grantId, dueAt: fromNow(10 * SECOND) });
  });
  return (await identifyAccount(link.id)) === "given_up" ? "failed" : null;
}
