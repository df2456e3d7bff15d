import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { linkedAccounts } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/access/context";
import { resolveAttention } from "@/lib/attention/items";
import { destroyGrant } from "@/lib/grants/destroy";
import { lockAccount } from "./load";
import { recordOnAccount } from "./record";

/** Destroys an account's tokens and what was read with them. Its payments and payouts stay. */
export async function unlinkAccount(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "accounts.manage");
  await db().transaction(async (tx) => {
    const account = await lockAccount(tx, ctx, id);
    if (account.status === "unlinked") return;
    await tx
      .update(linkedAccounts)
      .set({ status: "unlinked", sealedStatement: null, statementAt: null, loginNeededAt: null })
      .where(eq(linkedAccounts.id, id));
    await destroyGrant(tx, account.grantId);
    await resolveAttention(tx, id, ["review", "relink"]);
    await recordOnAccount(tx, account, ctx.actor, {
      type: "unlinked",
      summary: "Account was unlinked",
      detail: "Its tokens were destroyed.",
    });
  });
}
