import { db } from "@/db/client";
import { linkedAccounts } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/platform/access/context";
import { resolveAttention } from "@/lib/platform/attention/items";
import { updateRow } from "@/lib/platform/rows";
import { lockAccount } from "./load";
import { recordOnAccount } from "./record";
import { requireTrusted } from "./rules";
import { unlinkReplaced } from "./unlink";

/** A person vouches that an account held for review is the customer's to use. */
export async function approveAccount(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "accounts.manage");
  await db().transaction(async (tx) => {
    const account = await lockAccount(tx, ctx, id);
    if (account.status === "active") return;
    if (account.status === "unlinked") requireTrusted(account);
    await updateRow(tx, linkedAccounts, id, { status: "active" });
    await resolveAttention(tx, id, ["review"]);
    await recordOnAccount(tx, account, ctx.actor, { type: "approved", summary: "Linked account was approved" });
    await unlinkReplaced(tx, { ...account, status: "active" });
  });
}
