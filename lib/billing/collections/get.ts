import { db } from "@/db/client";
import type { Invoice } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import type { Payment } from "@/db/schema/payments";
import { madeUnder } from "@/lib/billing/mandates/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { claimedBy } from "./call-off";
import { describeOutlook } from "./outlook";

// For the pages of a collection and a mandate, which have read their row as its owner.

export async function invoiceOfDebit(ctx: Context, payment: Payment): Promise<Invoice | undefined> {
  authorize(ctx, "invoices.read");
  return (await claimedBy(db(), payment))[0];
}

export async function getOutlook(ctx: Context, mandate: Mandate): Promise<string | null> {
  authorize(ctx, "mandates.read");
  return describeOutlook(mandate, await madeUnder(db(), mandate.id), ctx.timeZone);
}
