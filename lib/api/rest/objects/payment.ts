import { z } from "zod";
import type { WithInvoices } from "@/db/paid-invoices";
import type { Payment } from "@/db/schema/payments";
import { LINK_METHODS, type Method } from "@/lib/base/types/movements";
import { readPayment } from "@/lib/movements/payments/get";
import { paymentUrl } from "@/lib/movements/payments/link";
import { offeredMethods, refusedMethods } from "@/lib/movements/payments/link-methods";
import { whyNoRefund } from "@/lib/movements/payments/refund-obstacle";
import { refundable } from "@/lib/movements/payments/rules";
import type { Context } from "@/lib/platform/access/context";
import { amountObject, instant, objectFields, toAmount, toObject } from "../shapes";
import { movementObject, toMovement } from "./movement";
import { shopObject } from "./shop";

/** A card is a card to a program, whichever of the provider's calls charges it. */
const METHOD_NAMES = {
  link: "bank",
  linked_account: "linked_account",
  card: "card",
  card_direct: "card",
  card_page: "card",
  capitec: "capitec",
  debicheck: "debicheck",
  subscription: "subscription",
  terminal: "terminal",
  vault: "vault",
  choice: "choice",
  wallet: "wallet",
  manual_eft: "manual_eft",
  cash: "cash",
  crypto: "crypto",
  bnpl: "bnpl",
  other: "other",
} as const satisfies Record<Method, string>;

export const paymentObject = z
  .object({
    ...objectFields("payment"),
    ...movementObject.shape,
    method: z
      .enum([...new Set(Object.values(METHOD_NAMES))])
      .describe(
        "How it is paid. A link that offers several kinds is `choice` until it is paid. `bank` includes Capitec Pay and PayShap on a link, and `other` is a kind that Paydesk does not know.",
      ),
    methods: z
      .object({
        offered: z
          .array(z.string())
          .describe("What Stitch's page offers. Until Stitch has answered, what was asked for."),
        refused: z.array(z.enum(LINK_METHODS)).describe("What was asked for, and Stitch did not enable."),
      })
      .nullable()
      .describe("Null unless it is paid on Stitch's page, and its methods are known."),
    amountAsked: amountObject
      .nullable()
      .describe(
        "Null unless another amount arrived than was asked for, as a manual EFT or cash can. `amount` is then what arrived.",
      ),
    url: z
      .string()
      .nullable()
      .describe(
        "The customer's page, where they pay or approve it with their bank. Null for a payment that has none, and for a linked account's unless the token may charge one.",
      ),
    expiresAt: instant.nullable().describe("When its page stops taking payment."),
    description: z.string().nullable(),
    payerReference: z.string().describe("What the customer's statement shows."),
    refundable: amountObject.describe("What can be refunded now. Refunds under way count against it."),
    refunded: amountObject.describe("The sum of its refunds that succeeded."),
    funds: z
      .enum(["pending", "unsettled", "received"])
      .nullable()
      .describe("Whether a bank payment's money has reached the provider. `unsettled`: not after seven days."),
    hold: z
      .object({
        amount: amountObject.describe("What was held. A capture for less lowers the payment's `amount`, and not this."),
        lapsesAt: instant.nullable(),
      })
      .nullable()
      .describe("Null unless money is, or was, held on a card."),
    closing: z
      .enum(["capture", "void"])
      .nullable()
      .describe("What has been asked for, until the status shows it, or the provider or an approver refuses."),
    voidAwaitsApproval: z
      .boolean()
      .describe("Its void goes to the provider only once a person approves it. `closing` is `void` meanwhile."),
    card: z
      .string()
      .nullable()
      .describe("The card's network and last four digits, for showing: `Visa •••• 8592`. A wallet's name comes first."),
    payerAccount: z
      .object({ bank: z.string(), last4: z.string() })
      .nullable()
      .describe("The bank account that paid, which is where a refund goes."),
    customerId: z.string().nullable(),
    invoiceIds: z.array(z.string()).describe("The invoices that it pays, or was meant to pay."),
    accountId: z.string().nullable().describe("The linked account that is charged."),
    mandateId: z.string().nullable(),
    subscriptionId: z.string().nullable(),
    settlementId: z.string().nullable().describe("The settlement that paid it over to you."),
    dueOn: z.iso.date().nullable().describe("For a collection: the day on which it is collected."),
    attempt: z.int().nullable().describe("For a collection: 1 for its period's first, and one more for each retry."),
    retryAt: instant.nullable().describe("For a failed collection: when it is tried again, as a new payment."),
    ...shopObject,
  })
  .meta({ id: "Payment", description: "Any money in, however it is paid." });

type PaymentObject = z.input<typeof paymentObject>;

export function presentPayment(ctx: Context, row: Payment & WithInvoices): PaymentObject {
  const { currency, payerBank, payerLast4 } = row;
  const offered = offeredMethods(row);
  return toObject(paymentObject, {
    ...row,
    metadata: row.metadata ?? {},
    ...toMovement("payment", row),
    method: METHOD_NAMES[row.method],
    methods: offered && { offered, refused: refusedMethods(row) },
    amountAsked: row.askedAmount === null ? null : toAmount(row.askedAmount, currency),
    url: paymentUrl(ctx, row),
    // A terminal payment keeps its time limit for a void in that column.
    expiresAt: row.method === "terminal" ? null : (row.expiresAt?.toISOString() ?? null),
    refundable: toAmount(whyNoRefund(row) ? 0 : refundable(row), currency),
    refunded: toAmount(row.refunded, currency),
    hold:
      row.heldAmount === null
        ? null
        : { amount: toAmount(row.heldAmount, currency), lapsesAt: row.holdLapsesAt?.toISOString() ?? null },
    closing: row.voidAwaitsApproval ? "void" : row.closing,
    card: row.cardName,
    payerAccount: payerBank && payerLast4 ? { bank: payerBank, last4: payerLast4 } : null,
    retryAt: row.retryAt?.toISOString() ?? null,
  });
}

export async function showPayment(ctx: Context, { id }: { id: string }): Promise<PaymentObject> {
  return presentPayment(ctx, await readPayment(ctx, id));
}
