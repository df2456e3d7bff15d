import { and, eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { adjustments } from "@/db/schema/adjustments";
import { batches } from "@/db/schema/batches";
import { cards } from "@/db/schema/cards";
import type { Connection } from "@/db/schema/connections";
import { deposits } from "@/db/schema/deposits";
import { grants, revocations } from "@/db/schema/grants";
import { instructions } from "@/db/schema/instructions";
import { linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { matches } from "@/db/schema/matches";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { plans } from "@/db/schema/plans";
import { refunds } from "@/db/schema/refunds";
import { runFiles, runs } from "@/db/schema/runs";
import { settlements } from "@/db/schema/settlements";
import { debitOrders, softyClients } from "@/db/schema/softycomp";
import { bankLines } from "@/db/schema/statements";
import { subscriptions, usageReports } from "@/db/schema/subscriptions";
import { terminals } from "@/db/schema/terminals";
import { verifications } from "@/db/schema/verifications";
import { ownedBy } from "@/lib/platform/access/owned";

/** The merchant's records that name a connection, by what a person calls them. The most familiar come first. */
export const DEPENDENTS = {
  payments,
  refunds,
  payouts,
  settlements,
  adjustments,
  "matched bank lines": matches,
  batches,
  mandates,
  "debit orders": debitOrders,
  subscriptions,
  plans,
  "linked accounts": linkedAccounts,
  "account links": linkRequests,
  "saved cards": cards,
  terminals,
  "direct deposits": deposits,
  "explained bank lines": bankLines,
  "collection runs": runs,
  "collection files": runFiles,
  "Softy Comp clients": softyClients,
  "account verifications": verifications,
  "usage reports": usageReports,
  "customers' consents": grants,
  "tokens to revoke": revocations,
  "requests to the provider": instructions,
};

/** The kinds of record that this connection has at least one of. */
export async function dependentsOf(tx: Executor, connection: Connection): Promise<string[]> {
  const tests = Object.entries(DEPENDENTS).map(([noun, table]) => {
    const theirs = and(ownedBy(table, connection), eq(table.connectionId, connection.id));
    return sql`select ${noun}::text as noun where exists (select from ${table} where ${theirs})`;
  });
  const held = await tx.execute<{ noun: string }>(sql.join(tests, sql` union all `));
  const nouns = Object.keys(DEPENDENTS).filter((noun) => held.some((row) => row.noun === noun));
  // Nearly every record has a request behind it, so requests are named only where there is nothing else.
  return nouns.length > 1 ? nouns.filter((noun) => noun !== "requests to the provider") : nouns;
}
