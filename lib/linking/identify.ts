import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { linkRequests } from "@/db/schema/linked-accounts";
import { adoptAccount } from "@/lib/accounts/adopt";
import { asHolder } from "@/lib/accounts/load";
import { DAY, fromNow, now, SECOND } from "@/lib/clock";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { found } from "@/lib/errors";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { destroyGrant } from "@/lib/grants/destroy";
import { caught, ProviderError } from "@/lib/providers/errors";
import { getAuthorizedAccount } from "@/lib/providers/stitch/authorizations";
import { maskDigits } from "@/lib/secrets/mask";
import { completeLink, lockLink, moveLink } from "./state";

const PATIENCE = DAY;

/** Learns which account a customer authorized. While the bank is away, the sweeper has this tried again. */
export async function identifyAccount(id: string): Promise<"settled" | "waiting" | "given_up"> {
  const link = found(await db().select().from(linkRequests).where(eq(linkRequests.id, id)), "link");
  const { grantId } = link;
  if (grantId === null) return "settled";
  const client = clientFor(await loadConnection(link.connectionId));
  const seen = await caught(getAuthorizedAccount(client, asHolder({ grantId })));

  return db().transaction(async (tx) => {
    if ((await lockLink(tx, id)).grantId !== grantId) return "settled";
    if (!(seen instanceof ProviderError)) {
      await completeLink(tx, link, await adoptAccount(tx, { ...link, grantId }, seen));
      return "settled";
    }

    const waited = now().getTime() - link.stateAt.getTime();
    if ((seen.kind === "retry" || seen.kind === "unknown") && waited < PATIENCE) {
      await tx
        .update(linkRequests)
        .set({ dueAt: fromNow(Math.max(3 * SECOND, waited / 2)) })
        .where(eq(linkRequests.id, id));
      return "waiting";
    }
    await destroyGrant(tx, grantId);
    await moveLink(tx, id, { state: "open" });
    await recordEvent(
      tx,
      { ...link, actor: PAYDESK },
      {
        subjectId: id,
        type: "link.identify_failed",
        summary: "The bank would not say which account was linked",
        detail: `${maskDigits(seen.message)} Nothing was kept. The customer can use the link again.`,
      },
    );
    return "given_up";
  });
}
