import { and, eq, ne } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { type LinkedAccount, linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { payments } from "@/db/schema/payments";
import type { Actor } from "@/lib/base/types/access";
import { destroyGrant } from "@/lib/engine/refresh-tokens/destroy";
import { askToCancel } from "@/lib/engine/status/cancel";
import { authorize, type Context } from "@/lib/platform/access/context";
import { resolveAttention } from "@/lib/platform/attention/items";
import { CUSTOMER } from "@/lib/platform/events/record";
import { updateRow } from "@/lib/platform/rows";
import { lockAccount } from "./load";
import { recordOnAccount } from "./record";

export const WAS_UNLINKED = "Its account was unlinked.";

/** Has an account's tokens revoked and its unapproved charges cancelled, and forgets what was read from it. */
export async function unlinkAccount(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "accounts.manage");
  await db().transaction(async (tx) => unlink(tx, await lockAccount(tx, ctx, id), ctx.actor));
}

/** Unlinks whatever an account was linked to replace, once it may be used. */
export async function unlinkReplaced(tx: Transaction, account: LinkedAccount): Promise<void> {
  if (account.status !== "active") return;
  const { customerId, accountId, state, replacesId } = linkRequests;
  const its = and(eq(customerId, account.customerId), eq(accountId, account.id), eq(state, "done"));
  for (const { id } of await tx
    .select({ id: replacesId })
    .from(linkRequests)
    .where(and(its, ne(replacesId, account.id))))
    await unlink(tx, await lockAccount(tx, account, id), CUSTOMER);
}

async function unlink(tx: Transaction, account: LinkedAccount, actor: Actor): Promise<void> {
  const { id } = account;
  if (account.status === "unlinked") return;
  await updateRow(tx, linkedAccounts, id, {
    status: "unlinked",
    sealedStatement: null,
    statementAt: null,
    loginNeededAt: null,
  });
  // A charge that waits for approval needs no token. The rail stops those that are still queued.
  const waiting = and(eq(payments.accountId, id), eq(payments.status, "pending"));
  for (const payment of await tx.select().from(payments).where(waiting).for("no key update")) {
    await askToCancel(tx, payment, actor, WAS_UNLINKED);
  }
  await destroyGrant(tx, account.grantId);
  await resolveAttention(tx, id, ["review", "relink"]);
  await recordOnAccount(tx, account, actor, {
    type: "unlinked",
    summary: "Account was unlinked",
    detail: "Stitch is being asked to revoke its tokens.",
  });
}
