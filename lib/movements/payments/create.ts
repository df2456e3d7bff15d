import { z } from "zod";
import type { Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { fromNow, HOUR } from "@/lib/base/clock";
import { invalidField } from "@/lib/base/errors";
import { idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { LINK_METHODS, type LinkMethod, linkMethodLabel, type Method } from "@/lib/base/types/movements";
import { setNextPoll } from "@/lib/engine/polling/schedule";
import { recordOn } from "@/lib/engine/status/change";
import { newMovement, queueMovement } from "@/lib/engine/status/queue";
import { headline } from "@/lib/engine/status/words";
import { usableCustomer } from "@/lib/parties/customers/usable";
import type { By } from "@/lib/parties/debts/change";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { requireOffered } from "@/lib/parties/stitch/offers";
import { usablePayee } from "@/lib/parties/stitch/secrets";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newLink } from "@/lib/platform/customer-links/token";
import { createOnce } from "@/lib/platform/idempotency/once";
import { idFilter } from "@/lib/platform/lists/filters";
import { cardPaymentFields, paymentColumnsOf, paymentFields } from "./input";
import { cardFieldsUrl } from "./link";
import { methodOffering, PARTS_OF_BANK } from "./link-methods";
import { insertPayment, type Purpose, purposeOf } from "./purpose";
import { DEFAULT_EXPIRY, EXPIRIES, type Expiry, PAY_BY, type PayBy } from "./rules";

/** A form sends them with commas between. They are kept in one order, without repeats. */
const linkMethods = z.preprocess(
  (value) => (typeof value === "string" ? value.split(",").filter(Boolean) : (value ?? undefined)),
  z
    .array(z.enum(LINK_METHODS, "That is not a way of paying."))
    .min(1, "Choose at least one way to pay.")
    .transform((chosen) => LINK_METHODS.filter((method) => chosen.includes(method)))
    .optional(),
);

const schema = paymentFields.extend({
  idempotencyKey,
  connectionId: idFilter,
  payBy: z.enum(PAY_BY, "Choose how it is paid.").default("bank"),
  methods: linkMethods,
  customerId: optional(line("a customer's id", 40)),
  expiry: z.enum(Object.keys(EXPIRIES) as Expiry[], "Choose when the link expires.").default(DEFAULT_EXPIRY),
});

/** A link as `createPayment` reads it, less what only a request has. */
export const linkOrder = schema.omit({ idempotencyKey: true, customerId: true });

/** Creates a payment link. */
export async function createPayment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "payments.write");
  const input = parseInput(schema, raw);
  if (input.payBy !== "bank" || input.methods?.includes("card")) parseInput(cardPaymentFields, raw);

  return createOnce(ctx, "payment", input, async (tx, id) => {
    await draftLink(tx, ctx, id, input, await purposeOf(tx, ctx, input, input.customerId));
  });
}

/** Writes and queues a link, which reserves its claims or is refused. It checks no permission. */
export async function draftLink(
  tx: Transaction,
  by: By & Pick<Context, "organizationName">,
  id: string,
  input: z.output<typeof linkOrder>,
  purpose: Pick<Purpose, "customerId" | "claims">,
): Promise<Payment> {
  const { payBy, methods } = input;
  const { hours } = EXPIRIES[input.expiry];
  const method = methods ? methodAmong(methods, payBy) : methodFor(by, payBy);
  const scope = method === "card_direct" ? "transaction_initiate" : "client_paymentrequest";
  const customer = purpose.customerId ? await usableCustomer(tx, by, purpose.customerId) : null;
  if (methods?.includes("manual_eft") && !customer?.email && !customer?.phone) {
    throw invalidField(
      "customerId",
      "Manual EFT needs a customer with an email address or a mobile number, to which Stitch sends a one-time PIN.",
    );
  }
  const connection = await chooseConnection(tx, by, input.connectionId, scope);
  if (method !== "card_direct") usablePayee(connection);
  if (payBy === "hold") requireOffered(connection, "card_holds", "payBy");
  for (const each of methods ?? []) requireOffered(connection, `link_${each}`, "methods");
  const payment = await insertPayment(
    tx,
    by,
    { ...purpose, customerId: customer?.id },
    {
      ...newMovement(id, connection),
      method,
      askedMethods: methods,
      // The provider hears of it only once the customer has given a card.
      ...(method === "card_direct" && {
        status: "pending" as const,
        nonce: null,
        retryable: true,
        hold: payBy === "hold",
      }),
      ...paymentColumnsOf(by, input),
      ...newLink(id),
      expiresAt: hours === null ? null : fromNow(hours * HOUR),
    },
  );
  if (method === "card_direct") {
    await recordOn(tx, payment, by, { type: "created", summary: headline("payment", payment, "queued") });
    await setNextPoll(tx, id, payment.expiresAt);
  } else await queueMovement(tx, by, payment);
  return payment;
}

function methodAmong(methods: LinkMethod[], payBy: PayBy): Method {
  if (payBy !== "bank") throw invalidField("methods", "Send either methods or payBy.");
  const part = methods.includes("bank") ? undefined : methods.find((method) => PARTS_OF_BANK.includes(method));
  if (part) throw invalidField("methods", `Stitch offers ${linkMethodLabel(part)} only together with Pay by bank.`);
  return methodOffering(methods);
}

function methodFor(ctx: By, payBy: PayBy): Method {
  if (payBy === "bank") return "link";
  if (payBy !== "card_page" && cardFieldsUrl(ctx)) return "card_direct";
  if (payBy !== "hold") return "card_page";
  throw invalidField(
    "payBy",
    "Stitch's card page cannot hold money. Hold it on a saved card, or from your own checkout.",
  );
}
