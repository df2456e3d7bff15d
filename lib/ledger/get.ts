import { z } from "zod";
import { db } from "@/db/client";
import { parseInput } from "@/lib/base/input/parse";
import type { Account } from "@/lib/base/types/ledger";
import { authorize, type Context } from "@/lib/platform/access/context";
import { listFilters } from "@/lib/platform/lists/filters";
import { balancesAt } from "./balances";

const schema = z.object({ at: listFilters.shape.to });

/** Every account's balance at the end of the day `at`, or now. */
export async function getBalances(ctx: Context, input: unknown): Promise<Record<Account, number>> {
  authorize(ctx, "ledger.read");
  return balancesAt(db(), ctx, { to: parseInput(schema, input).at });
}
