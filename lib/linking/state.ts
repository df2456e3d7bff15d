import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type LinkRequest, linkRequests } from "@/db/schema/linked-accounts";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import { CUSTOMER, recordEvent } from "@/lib/events/record";

export async function lockLink(tx: Transaction, id: string): Promise<LinkRequest> {
  return found(await tx.select().from(linkRequests).where(eq(linkRequests.id, id)).for("no key update"), "link");
}

/** The only writer of a link's state. The caller holds the row's lock. */
export async function moveLink(
  tx: Transaction,
  id: string,
  next: Pick<LinkRequest, "state"> & Partial<Pick<LinkRequest, "accountId" | "grantId" | "dueAt">>,
): Promise<void> {
  await tx
    .update(linkRequests)
    .set({ grantId: null, dueAt: null, stateAt: now(), ...next })
    .where(eq(linkRequests.id, id));
}

export async function completeLink(tx: Transaction, link: LinkRequest, accountId: string): Promise<void> {
  await moveLink(tx, link.id, { state: "done", accountId });
  await recordEvent(
    tx,
    { ...link, actor: CUSTOMER },
    { subjectId: link.id, type: "link.succeeded", summary: "The customer finished at their bank" },
  );
}
