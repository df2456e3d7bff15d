import { z } from "zod";
import type { WithInvoices } from "@/db/paid-invoices";
import type { Payment } from "@/db/schema/payments";
import type { OpenPeriod } from "@/lib/billing/collections/open-periods";
import type { Context } from "@/lib/platform/access/context";
import { amountObject } from "../shapes";
import { paymentObject, presentPayment } from "./payment";
import { amountOrNull } from "./recurring";

export const collectionObject = paymentObject
  .extend({
    period: z
      .string()
      .nullable()
      .describe("The mandate's period that it is for. Null under a mandate with no schedule."),
    scheduled: z.boolean().describe("Whether Paydesk made it by the mandate's schedule."),
  })
  .meta({ id: "Collection", description: "A payment under a mandate. Its `id` works wherever a payment's does." });

export function presentCollection(ctx: Context, row: Payment & WithInvoices): z.input<typeof collectionObject> {
  return { ...presentPayment(ctx, row), period: row.periodKey, scheduled: row.scheduled };
}

export const periodObject = z
  .object({
    period: z
      .string()
      .describe("Its name, to pass on when you collect: the date on which it starts, or `first`.")
      .meta({ example: "2030-03-01" }),
    date: z.iso.date().describe("The day that the terms name."),
    dueOn: z.iso.date().describe("The day on which the money would be taken, after notice, weekends and holidays."),
    amount: amountObject.nullable().describe("What the terms name for it. Null where you give each amount."),
    inDoubt: z
      .string()
      .nullable()
      .describe("An earlier collection for it that may have reached Stitch. See `notCollected` before you collect."),
  })
  .meta({ id: "Period", description: "One occasion on which a mandate may be collected, once." });

export function presentPeriod({ key, day, dueOn, amount, inDoubt }: OpenPeriod): z.input<typeof periodObject> {
  return { period: key, date: day, dueOn, amount: amountOrNull(amount), inDoubt };
}
