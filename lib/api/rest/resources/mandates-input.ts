import { z } from "zod";
import { DEBICHECK_BANKS, DOCUMENT_TYPES, KIND_FREQUENCIES } from "@/lib/base/types/mandates";
import { LISTED_KINDS } from "@/lib/billing/mandates/list";
import { ADJUSTMENT_FREQUENCIES } from "../objects/mandate";
import { connectionInput, dateInput } from "../objects/recurring";
import { metadataInput, shopInput } from "../objects/shop";
import { amountInput, idInput, textInput } from "../shapes";

const BY_EDITION = "It is refused, with the reason, where the connection's edition of Stitch's API cannot carry it.";
const WHOLE = "Give a whole number.";

function common<Kind extends string>(kind: Kind, referenceLength: number) {
  return {
    kind: z.literal(kind),
    customerId: idInput("cus"),
    connectionId: connectionInput,
    reference: textInput(referenceLength).describe("Your name for the contract.").meta({ example: "GYM-1042" }),
  };
}

const start = dateInput
  .optional()
  .describe("No collection falls before it. Left out, it is the earliest day possible.");
const phone = textInput(30).optional().meta({ example: "082 555 0100" });
const name = textInput(100).optional().describe("Left out, it is the customer's.");
const accountNumber = textInput(30).optional().meta({ example: "62001234560" });
const amount = amountInput
  .optional()
  .describe("What each scheduled collection takes. Left out, you give each amount when you collect.");

const calendar = z.strictObject({ frequency: z.enum(KIND_FREQUENCIES.card), start });

const plainTerms = {
  description: textInput(100).optional().describe("Shown to the customer."),
  amountType: z
    .enum(["fixed", "variable"])
    .default("fixed")
    .describe("`fixed` needs `amount`, and `variable` needs `maximum`."),
  amount,
  maximum: amountInput.optional().describe("The most that one collection may take."),
};

const debicheck = z.strictObject({
  ...common("debicheck", 14),
  ...shopInput,
  amountType: z
    .enum(["fixed", "variable", "usage"])
    .default("fixed")
    .describe(
      "All but `usage` need `amount`. All but `fixed` are refused, with the reason, where the connection's edition of Stitch's API cannot carry them.",
    ),
  amount,
  maximum: amountInput
    .optional()
    .describe("At most 1.5 times `amount`, or R500 000 for `usage`. Left out, it is that limit."),
  schedule: z.strictObject({
    frequency: z.enum(KIND_FREQUENCIES.debicheck),
    day: z
      .int(WHOLE)
      .describe(
        "`weekly`: 1 (Monday) to 7. `fortnightly`: 1 to 14. `adhoc`: 1 to 6 for the month's last Monday to Saturday, 7 to 12 for its first, 14 for its second-last day, 99 for its last. Any other: 1 to 30, or 99 for the last day of the month.",
      )
      .meta({ example: 25 }),
    start,
  }),
  firstCollection: z
    .strictObject({ amount: amountInput, date: dateInput })
    .optional()
    .describe("A once-off collection before the schedule starts, three or more days from today."),
  adjustment: z
    .strictObject({
      frequency: z.enum(ADJUSTMENT_FREQUENCIES),
      amount: z
        .strictObject({
          quantity: z
            .string()
            .regex(/^-?\d{1,12}(\.\d{1,2})?$/, 'Write rand as a string, such as "25.00" or "-25.00".')
            .meta({ example: "25.00" }),
          currency: amountInput.shape.currency,
        })
        .optional(),
      rate: z
        .string()
        .regex(/^-?\d{1,2}(\.\d{1,4})?$/, 'Write a percentage as a string, such as "5.5".')
        .refine((rate) => Number(rate) !== 0, "A rate of zero changes nothing. Leave the adjustment out.")
        .optional()
        .meta({ example: "5.5" }),
    })
    .optional()
    .describe(
      `How the instalment may change: by \`amount\` or by the percentage \`rate\`, negative for a decrease. \`repo\` needs neither. ${BY_EDITION}`,
    ),
  tracking: z.boolean().default(false).describe(`Whether the bank may watch the account for funds. ${BY_EDITION}`),
  payer: z
    .strictObject({
      name,
      phone,
      document: z
        .strictObject({
          type: z.enum(DOCUMENT_TYPES).default("id"),
          number: textInput(40),
          country: textInput(2).optional().describe("A passport's issuing country.").meta({ example: "ZW" }),
        })
        .optional(),
      bank: z.enum(DEBICHECK_BANKS).optional().describe("Given together with `accountNumber`."),
      accountType: z.enum(["current", "savings"]).optional(),
      accountNumber,
    })
    .optional()
    .describe("Stitch's page asks the customer for whatever is left out."),
});

const capitec = z.strictObject({
  ...common("capitec", 20),
  ...shopInput,
  ...plainTerms,
  schedule: calendar,
  payer: z
    .strictObject({
      name,
      phone,
      document: z.strictObject({ type: z.enum(["id"]).default("id"), number: textInput(40) }).optional(),
      accountNumber,
    })
    .optional()
    .describe("Capitec finds the customer by a phone, ID or account number. The customer's own phone number will do."),
});

const card = z.strictObject({
  ...common("card", 20),
  ...shopInput,
  ...plainTerms,
  schedule: calendar.optional().describe("Left out, the card is charged only when you collect."),
  payer: z.strictObject({ name, phone }).optional(),
});

const softycomp = z.strictObject({
  ...common("softycomp", 30),
  // The customer signs on Softy Comp's own page, which leads nowhere.
  metadata: metadataInput,
  amount: amountInput,
  schedule: z.strictObject({
    frequency: z.enum(["monthly", "yearly"]),
    start: dateInput.describe("The first collection, tomorrow or later. It sets the day of the others."),
    end: dateInput.optional(),
  }),
  productId: z
    .int(WHOLE)
    .min(1, "Give 1 or more.")
    .optional()
    .describe("Softy Comp's number for the product. Left out, it is 1."),
  methodTypeId: z
    .int(WHOLE)
    .min(1, "Give 1 or more.")
    .optional()
    .describe("Softy Comp's number for the collection method. Left out, it is 4."),
  client: z
    .strictObject({
      type: z.enum(["person", "company"]),
      initials: textInput(3).optional().describe("Required for a person.").meta({ example: "S" }),
      surname: textInput(120).describe("Or the company's name.").meta({ example: "Customer" }),
      identity: textInput(30).optional().describe("A person's ID number, or a company's registration number."),
      contractCode: textInput(8).optional().describe("Left out, Paydesk makes one."),
      email: textInput(90).optional().meta({ example: "customer@example.com" }),
      cellphone: phone,
    })
    .optional()
    .describe(
      "Required, with `email` or `cellphone`, for a customer who is no client of Softy Comp yet, and ignored for one who is. Adding a client also needs the scope `customers:write`.",
    ),
});

const EXAMPLE = {
  kind: "debicheck",
  customerId: "cus_0123456789abcdefghjk",
  reference: "GYM-1042",
  amount: { quantity: "499.00", currency: "ZAR" },
  schedule: { frequency: "monthly", day: 25 },
};

export const mandateBody = z.discriminatedUnion(
  "kind",
  [
    debicheck.meta({ id: "DebiCheckMandateInput", title: "DebiCheck", example: EXAMPLE }),
    capitec.meta({ id: "CapitecMandateInput", title: "Capitec Pay" }),
    card.meta({ id: "CardMandateInput", title: "Card consent" }),
    softycomp.meta({ id: "SoftyCompMandateInput", title: "Softy Comp debit order" }),
  ],
  `Use one of: ${LISTED_KINDS.join(", ")}.`,
);

export type MandateBody = z.output<typeof mandateBody>;
export type DebiCheckBody = z.output<typeof debicheck>;
