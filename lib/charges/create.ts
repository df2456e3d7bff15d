import { payments } from "@/db/schema/payments";
import { authorize, type Context } from "@/lib/access/context";
import { lockAccount } from "@/lib/accounts/load";
import { DAY, fromNow } from "@/lib/clock";
import { chooseConnection } from "@/lib/connections/choose";
import { found } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { parseInput } from "@/lib/input/parse";
import { LINKING_SCOPE } from "@/lib/linking/open";
import { newLink } from "@/lib/links/token";
import { paymentColumnsOf } from "@/lib/payments/input";
import { recordOn } from "@/lib/status/change";
import { newMovement, queueMovement } from "@/lib/status/queue";
import { headline } from "@/lib/status/words";
import { chargeInput, requireChargeable } from "./review";
import { handToCustomer } from "./waiting";

/** A charge that could not be made within a day is not made later, when nobody expects it. */
const LIFETIMES = { now: DAY, customer: 7 * DAY };

/** Charges a linked account, or creates a link at which its customer chooses among theirs. */
export async function createCharge(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "accounts.manage");
  const input = parseInput(chargeInput, raw);

  return createOnce(ctx, "payment", input, async (tx, id) => {
    const account = await lockAccount(tx, ctx, input.accountId);
    requireChargeable(account, input.when);
    const created = await tx
      .insert(payments)
      .values({
        ...newMovement(id, await chooseConnection(tx, ctx, account.connectionId, LINKING_SCOPE)),
        ...paymentColumnsOf(ctx, input),
        ...newLink(id),
        method: "linked_account",
        customerId: account.customerId,
        accountId: input.when === "now" ? account.id : null,
        expiresAt: fromNow(LIFETIMES[input.when]),
      })
      .returning();
    const payment = found(created, "payment");

    if (input.when === "now") return queueMovement(tx, ctx, payment);
    await recordOn(tx, payment, ctx, { type: "created", summary: headline("payment", payment, "queued") });
    await handToCustomer(tx, payment, null, ctx);
  });
}
