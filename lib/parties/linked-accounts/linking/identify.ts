import { db } from "@/db/client";
import { linkRequests } from "@/db/schema/linked-accounts";
import { DAY, fromNow, now, SECOND } from "@/lib/base/clock";
import { maskDigits } from "@/lib/base/crypto/mask";
import { destroyGrant } from "@/lib/engine/refresh-tokens/destroy";
import { loadConnection } from "@/lib/engine/registry/provider";
import { adoptAccount } from "@/lib/parties/linked-accounts/adopt";
import { asHolder, loadAccount } from "@/lib/parties/linked-accounts/load";
import { unlinkReplaced } from "@/lib/parties/linked-accounts/unlink";
import { clientFor } from "@/lib/parties/stitch/connection";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { loadRow, updateRow } from "@/lib/platform/rows";
import { caught, ProviderError } from "@/lib/providers/errors";
import { getAuthorizedAccount } from "@/lib/providers/stitch/authorizations";
import { completeLink, lockLink, moveLink } from "./state";

const PATIENCE = DAY;

/** Learns which account a customer authorized. While the bank is away, the sweeper has this tried again. */
export async function identifyAccount(id: string): Promise<"settled" | "waiting" | "given_up"> {
  const link = await loadRow(db(), linkRequests, id, "link");
  const { grantId } = link;
  if (grantId === null) return "settled";
  const client = clientFor(await loadConnection(link.connectionId));
  const seen = await caught(getAuthorizedAccount(client, asHolder({ grantId })));

  return db().transaction(async (tx) => {
    if ((await lockLink(tx, id)).grantId !== grantId) return "settled";
    if (!(seen instanceof ProviderError)) {
      const accountId = await adoptAccount(tx, { ...link, grantId }, seen);
      await completeLink(tx, link, accountId);
      if (link.replacesId) await unlinkReplaced(tx, await loadAccount(tx, link, accountId));
      return "settled";
    }

    const waited = now().getTime() - link.stateAt.getTime();
    if ((seen.kind === "retry" || seen.kind === "unknown") && waited < PATIENCE) {
      await updateRow(tx, linkRequests, id, { dueAt: fromNow(Math.max(3 * SECOND, waited / 2)) });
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
