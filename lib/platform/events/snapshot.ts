import { eq } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { paidInvoiceIds } from "@/db/paid-invoices";
import { cards } from "@/db/schema/cards";
import { customers } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { linkedAccounts } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";
import { debitOrders } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { type IdKind, kindOf } from "@/lib/base/ids";
import { toQuantity } from "@/lib/base/money/format";
import type { EventData } from "@/lib/base/types/events";

type Reader = (tx: Executor, id: string) => Promise<EventData | null>;
type Fields = Partial<Record<Exclude<keyof EventData, "amount" | "invoiceIds">, string>> & {
  amount?: number;
  currency?: string;
};

/** Only the named columns leave a row. */
function reader<Table extends PgTable & { id: PgColumn }>(
  object: string,
  table: Table,
  names: (keyof Table & keyof Fields)[],
  fixed: Partial<EventData> = {},
): Reader {
  const columns = Object.fromEntries([["id", table.id], ...names.map((name) => [name, table[name]])]);
  if (object === "payment") columns.invoiceIds = paidInvoiceIds;
  return async (tx, id) => {
    const [row] = await tx
      .select(columns)
      .from(table as PgTable)
      .where(eq(table.id, id));
    if (!row) return null;
    const { amount, currency, ...fields } = row as Fields;
    const money = amount !== undefined && currency ? { amount: { quantity: toQuantity(amount), currency } } : {};
    return { id, object, status: null, ...fields, ...money, ...fixed };
  };
}

const STANDING = ["status", "statusReason", "reference"] as const;
const MONEY = ["amount", "currency"] as const;

const READERS: Partial<Record<IdKind, Reader>> = {
  payment: reader("payment", payments, [...STANDING, ...MONEY, "method", "customerId", "mandateId", "subscriptionId"]),
  refund: reader("refund", refunds, [...STANDING, ...MONEY, "paymentId"]),
  payout: reader("payout", payouts, [...STANDING, ...MONEY]),
  mandate: reader("mandate", mandates, [...STANDING, "kind", "customerId"]),
  subscription: reader("subscription", subscriptions, [...STANDING, "planId", "customerId"]),
  account: reader("linked_account", linkedAccounts, ["status", "customerId"]),
  card: reader("card", cards, ["status", "statusReason", "customerId"]),
  customer: reader("customer", customers, []),
  settlement: reader("settlement", settlements, ["status", "reference", ...MONEY]),
  // The references of these two are typed elsewhere, and are often a person's name.
  debitOrder: reader("mandate", debitOrders, ["status", "customerId"], { kind: "debit_order" }),
  deposit: reader("deposit", deposits, [...MONEY]),
};

/** An object as the transaction has it now. Null if it is of no public kind. */
export async function snapshot(tx: Executor, id: string): Promise<EventData | null> {
  const kind = kindOf(id);
  return (kind && (await READERS[kind]?.(tx, id))) ?? null;
}
