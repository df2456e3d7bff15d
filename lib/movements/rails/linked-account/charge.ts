import { DAY, fromNow } from "@/lib/base/clock";
import { parseInput } from "@/lib/base/input/parse";
import { recordOn } from "@/lib/engine/status/change";
import { newMovement, queueMovement } from "@/lib/engine/status/queue";
import { headline } from "@/lib/engine/status/words";
import { paymentColumnsOf } from "@/lib/movements/payments/input";
import { insertPayment, purposeOf } from "@/lib/movements/payments/purpose";
import { LINKING_SCOPE } from "@/lib/parties/linked-accounts/linking/open";
import { lockAccount } from "@/lib/parties/linked-accounts/load";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newLink } from "@/lib/platform/customer-links/token";
import { createGuarded } from "@/lib/platform/idempotency/guard";
import { chargeInput, chargesLike, requireChargeable } from "./review";
import { handToCustomer } from "./waiting";

/** A charge that could not be made within a day is not made later, when nobody expects it. */
const LIFETIMES = { now: DAY, customer: 7 * DAY };

/** Charges a linked account, or creates a link at which its customer chooses among theirs. */
export async function createCharge(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "accounts.manage");
  const input = parseInput(chargeInput, raw);

  return createGuarded(ctx, "payment", { input, raw }, async (tx, id) => {
    const account = await lockAccount(tx, ctx, input.accountId);
    requireChargeable(account, input.when);
    const purpose = await purposeOf(tx, ctx, input, account.customerId);
    const payment = await insertPayment(tx, ctx, purpose, {
      ...newMovement(id, await chooseConnection(tx, ctx, account.connectionId, LINKING_SCOPE)),
      ...paymentColumnsOf(ctx, input),
      ...newLink(id),
      method: "linked_account",
      accountId: input.when === "now" ? account.id : null,
      expiresAt: fromNow(LIFETIMES[input.when]),
    });

    if (input.when === "now") {
      await queueMovement(tx, ctx, payment);
    } else {
      await recordOn(tx, payment, ctx, { type: "created", summary: headline("payment", payment, "queued") });
      await handToCustomer(tx, payment, null, ctx);
    }
    return chargesLike(ctx, account, input);
  });
}
