import { z } from "zod";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH } from "@/lib/base/references";
import { LINK_METHODS } from "@/lib/base/types/movements";
import { DEFAULT_EXPIRY, EXPIRIES, type Expiry, PAY_BY } from "@/lib/movements/payments/rules";
import { shopInput } from "../objects/shop";
import { amountInput, idInput, textInput } from "../shapes";
import { checkoutInput } from "./cards-input";
import { connectionInput } from "./money";

const payment = z.strictObject({
  amount: amountInput,
  reference: textInput(REFERENCE_LENGTH)
    .describe("Your own. It need not be unique. If it names an open invoice, the payment pays that invoice.")
    .meta({ example: "INV-1042" }),
  invoiceId: idInput("ivc")
    .nullish()
    .describe(
      "The invoice that it pays, in whole or in part, and so its customer. More than is outstanding is refused, and so is what another payment is collecting.",
    ),
  description: textInput(200).nullish().describe("What it is for. The customer sees it."),
  payerReference: textInput(PAYER_REFERENCE_LENGTH)
    .nullish()
    .describe("For the customer's statement. Left out, the start of your organization's name."),
  ...shopInput,
});

const customerId = idInput("cus").nullish().describe("The customer who pays.");

const hold = z.boolean().default(false).describe("Hold the money on the card, to capture or void later.");

export const linkInput = payment.extend({
  customerId,
  payBy: z
    .enum(PAY_BY)
    .default("bank")
    .describe(
      "`card_page` is Stitch's own card page. `card` and `hold` use Paydesk's card fields, which only the sandbox has: elsewhere `card` goes to Stitch's page and `hold` is refused.",
    ),
  methods: z
    .array(z.enum(LINK_METHODS))
    .min(1, "Name at least one method.")
    .nullish()
    .describe(
      "What Stitch's page is to offer, in place of `payBy`. `capitec_pay`, `payshap` and `manual_eft` need `bank` as well, and `manual_eft` a customer with an email address or a mobile number. Once the payment is `pending`, its `methods.refused` names any that Stitch did not enable.",
    ),
  expiry: z
    .enum(Object.keys(EXPIRIES) as Expiry[])
    .default(DEFAULT_EXPIRY)
    .describe("How long the link can be paid."),
  connectionId: connectionInput,
});

export const cardChargeInput = payment
  .extend({
    cardId: idInput("crd").nullish().describe("A saved card. Send this or `card`."),
    ...checkoutInput.shape,
    customerId,
    initiator: z
      .enum(["merchant", "customer"])
      .default("merchant")
      .describe("Who starts the charge of a saved card. `merchant` needs a card whose `usage` is `merchant`."),
    hold,
    voidAt: z.iso
      .datetime({ offset: true, error: "Give a time such as 2027-03-31T12:00:00Z." })
      .nullish()
      .describe("When a hold that has not been captured is released. Left out, after 72 hours."),
    connectionId: connectionInput,
  })
  .refine(({ card, cardId }) => !card !== !cardId, { path: ["cardId"], error: "Send either cardId or card." })
  .refine((body) => body.hold || !body.voidAt, { path: ["voidAt"], error: "Send this only when hold is true." })
  .meta({
    example: {
      amount: { quantity: "100.00", currency: "ZAR" },
      reference: "INV-1042",
      cardId: "crd_0123456789abcdefghjk",
    },
  });

export const saleInput = payment.omit({ payerReference: true, returnUrl: true }).extend({
  terminalId: idInput("trm"),
  tip: amountInput.nullish().describe("Added to `amount`. The payment's `amount` is the two together."),
  hold,
  customerId,
});

export const accountChargeInput = payment.extend({
  accountId: idInput("acc"),
  initiator: z
    .enum(["merchant", "customer"])
    .default("merchant")
    .describe("`merchant` charges it now. `customer` waits for one tap at `url`, on any of their linked accounts."),
});
