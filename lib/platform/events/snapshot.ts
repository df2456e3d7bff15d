import { eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Executor } from "@/db/client";
import { paidInvoiceIds } from "@/db/paid-invoices";
import { cards } from "@/db/schema/cards";
import { customers } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { invoices } from "@/db/schema/invoices";
import { linkedAccounts } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { settlements } from "@/db/schema/settlements";
import { debitOrders } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { type IdKind, kindOf } from "@/lib/base/ids";
import { CURRENCY, toQuantity } from "@/lib/base/money/format";
import type { EventData } from "@/lib/base/types/events";
import type { Metadata } from "@/lib/base/types/invoices";

type Reader = (tx: Executor, id: string) => Promise<EventData | null>;
type Fields = Partial<Omit<EventData, "amount" | "outstanding" | "metadata">> & {
  amount?: number;
  outstanding?: number;
  currency?: string;
  metadata?: Metadata | null;
};

/** Only the named columns leave a row. `others` are what it has under another name, or not as a column. */
function reader<Table extends PgTable & { id: PgColumn }>(
  object: string,
  table: Table,
  names: (keyof Table & keyof Fields)[],
  others: Partial<Record<keyof Fields, PgColumn | SQL>> = {},
): Reader {
  const columns = { ...Object.fromEntries([["id", table.id], ...names.map((name) => [name, table[name]])]), ...others };
  return async (tx, id) => {
    const [row] = await tx
      .select(columns)
      .from(table as PgTable)
      .where(eq(table.id, id));
    if (!row) return null;
    const { amount, outstanding, currency = CURRENCY, metadata, reference, ...fields } = row as Fields;
    const money = (cents: number) => ({ quantity: toQuantity(cents), currency });
    return {
      id,
      object,
      status: null,
      ...fields,
      // A customer may have none.
      ...(reference && { reference }),
      ...(amount !== undefined && { amount: money(amount) }),
      ...(outstanding !== undefined && { outstanding: money(outstanding) }),
      ...(metadata !== undefined && { metadata: metadata ?? {} }),
    };
  };
}

const STANDING = ["status", "statusReason", "reference"] as const;
const THEIRS = ["customerId", "metadata"] as const;
const MONEY = ["amount", "currency"] as const;

const READERS: Partial<Record<IdKind, Reader>> = {
  payment: reader("payment", payments, [...STANDING, ...MONEY, "method", ...THEIRS, "mandateId", "subscriptionId"], {
    invoiceIds: paidInvoiceIds,
  }),
  invoice: reader("invoice", invoices, ["status", "reference", "amount", "outstanding", ...THEIRS, "mandateId"], {
    dueDate: invoices.dueOn,
  }),
  refund: reader("refund", refunds, [...STANDING, ...MONEY, "paymentId"]),
  payout: reader("payout", payouts, [...STANDING, ...MONEY]),
  mandate: reader("mandate", mandates, [...STANDING, "kind", ...THEIRS]),
  subscription: reader("subscription", subscriptions, [...STANDING, "planId", ...THEIRS]),
  account: reader("linked_account", linkedAccounts, ["status", "customerId"]),
  card: reader("card", cards, ["status", "statusReason", ...THEIRS]),
  customer: reader("customer", customers, ["reference", "metadata"]),
  settlement: reader("settlement", settlements, ["status", "reference", ...MONEY]),
  // The references of these two are typed elsewhere, and are often a person's name.
  debitOrder: reader("mandate", debitOrders, ["status", ...THEIRS], { kind: sql`'debit_order'` }),
  deposit: reader("deposit", deposits, [...MONEY]),
};

/** An object as the transaction has it now. Null if it is of no public kind. */
export async function snapshot(tx: Executor, id: string): Promise<EventData | null> {
  const kind = kindOf(id);
  return (kind && (await READERS[kind]?.(tx, id))) ?? null;
}
