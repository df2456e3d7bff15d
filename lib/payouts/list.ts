import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { type Payout, payouts } from "@/db/schema/payouts";
import { authorize, type Context } from "@/lib/access/context";
import { parseInput } from "@/lib/input/parse";
import { equals, movementConditions } from "@/lib/lists/conditions";
import { idFilter, movementFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";

const schema = movementFilters.extend({ beneficiary: idFilter, account: idFilter });

export async function listPayouts(ctx: Context, input: unknown): Promise<Page<Payout>> {
  authorize(ctx, "payouts.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: payouts,
    query: db().select().from(payouts),
    filters,
    where: and(
      equals(payouts.beneficiaryId, filters.beneficiary),
      equals(payouts.accountId, filters.account),
      movementConditions(payouts, filters, [payouts.name, payouts.last4]),
    ),
  });
}
