import { inArray } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { cards } from "@/db/schema/cards";
import type { Customer } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { debitOrders, softyClients } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { counted } from "@/lib/base/counts";
import { invalidField } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import type { Details } from "./rules";
import { usableCustomer } from "./usable";

/** What a customer can have, by what one is called. */
export const BELONGINGS = {
  payment: payments,
  invoice: invoices,
  mandate: mandates,
  "debit order": debitOrders,
  subscription: subscriptions,
  "saved card": cards,
  "linked account": linkedAccounts,
  "account link": linkRequests,
};

export const mergeInput = z.object({
  /** The one whose details count where the two differ. */
  id: line("a customer's id", 40),
  otherId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
});

interface Plan {
  kept: Customer;
  dropped: Customer;
  details: Details;
  /** Details of the other's that give way. */
  lost: string[];
}

/** Which of two customers stays, and with what details. */
export async function planMerge(tx: Executor, first: Customer, other: Customer): Promise<Plan> {
  if (first.id === other.id) throw invalidField("otherId", "That is this customer. Choose another.");
  const [client, second] = await tx
    .select({ id: softyClients.id })
    .from(softyClients)
    .where(inArray(softyClients.id, [first.id, other.id]));
  if (second)
    throw invalidField("otherId", "Both are clients at Softy Comp, and a customer can be only one client there.");

  // A client has its customer's id. Otherwise the older id is the one that other systems are likelier to know.
  const keepsFirst = client ? client.id === first.id : first.createdAt <= other.createdAt;
  const details = {
    name: first.name,
    email: first.email ?? other.email,
    phone: first.phone ?? other.phone,
    reference: first.reference ?? other.reference,
    address: first.address ?? other.address,
    vatNumber: first.vatNumber ?? other.vatNumber,
    metadata: (first.metadata ?? other.metadata) && { ...other.metadata, ...first.metadata },
  };
  return {
    kept: keepsFirst ? first : other,
    dropped: keepsFirst ? other : first,
    details,
    lost: (["name", "email", "phone", "reference", "address", "vatNumber"] as const).flatMap((field) =>
      other[field] && other[field] !== details[field] ? other[field] : [],
    ),
  };
}

export interface MergeReview extends Details {
  lost: string[];
  /** What the merged customer will have, such as "3 payments". */
  together: string[];
}

/** Says what a merge would make. Changes nothing. */
export async function reviewMerge(ctx: Context, raw: unknown): Promise<MergeReview> {
  authorize(ctx, "customers.write");
  const { id, otherId } = parseInput(mergeInput, raw);
  const [first, other] = [await usableCustomer(db(), ctx, id), await usableCustomer(db(), ctx, otherId)];
  const { details, lost } = await planMerge(db(), first, other);
  const together: string[] = [];
  for (const [noun, table] of Object.entries(BELONGINGS)) {
    const count = await db().$count(table, inArray(table.customerId, [first.id, other.id]));
    if (count > 0) together.push(counted(count, noun));
  }
  return { ...details, lost, together };
}
