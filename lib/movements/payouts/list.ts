import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { type Payout, payouts, payoutText } from "@/db/schema/payouts";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { equals, namedExactly, statusAndAmount } from "@/lib/platform/lists/conditions";
import { idFilter, movementFilters } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";
import { searchOf } from "@/lib/platform/lists/search";
import { totalsByOutcome } from "@/lib/platform/lists/totals";

const schema = movementFilters.extend({ beneficiary: idFilter, account: idFilter });

export async function listPayouts(ctx: Context, input: unknown): Promise<Page<Payout>> {
  authorize(ctx, "payouts.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: payouts,
    query: db().select().from(payouts),
    filters,
    totals: totalsByOutcome(payouts),
    where: and(
      equals(payouts.beneficiaryId, filters.beneficiary),
      equals(payouts.accountId, filters.account),
      statusAndAmount(payouts, filters),
    ),
    search: searchOf(ctx, payouts, filters.q, [{ columns: payoutText(payouts) }], namedExactly(payouts, filters.q)),
  });
}
