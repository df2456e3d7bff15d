import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { dailyPostings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { REQUEST_METHODS } from "@/lib/base/types/movements";
import { paymentRail } from "@/lib/engine/registry/rails";
import { caught, ProviderError } from "@/lib/providers/errors";
import { listTransactions } from "@/lib/providers/stitch/transaction-list";
import { asRefund } from "@/lib/providers/stitch/transactions";
import { type Reader, take } from "./take";

/** Brings in the refunds of payment requests that Stitch holds as transactions, and leaves out of its list of refunds. */
export async function takeCardRefunds(reader: Reader, since: Date | null): Promise<void> {
  const { organizationId, mode } = reader.connection;
  const anyCards = and(
    eq(dailyPostings.organizationId, organizationId),
    eq(dailyPostings.mode, mode),
    inArray(
      dailyPostings.method,
      REQUEST_METHODS.filter((method) => paymentRail(method).refunds.needs?.includes("transaction_refunds")),
    ),
  );
  if ((await db().$count(dailyPostings, anyCards)) === 0) return;

  const list = await caught(listTransactions(reader.client, "client_refund", since ?? new Date(0)));
  if (list instanceof ProviderError) {
    // A client that may not list its transactions still has its other refunds read.
    if (list.kind === "refused") return;
    throw list;
  }
  for (const { seen, amount, requestId, refunds } of list.items) {
    if (refunds === null || !requestId) continue;
    const payment = { method: "link", providerId: requestId } as const;
    // Stitch keeps neither a reference nor a reason on a transaction.
    const facts = { amount, reference: "Refund", reason: "not_recorded", createdAt: seen.at ?? now(), payment };
    await take(reader, "refund", {
      providerId: seen.providerId,
      item: { kind: "refund", seen: asRefund(seen), ...facts },
    });
  }
}
