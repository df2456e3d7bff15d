import { and, eq, inArray, or } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import type { Customer } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { type Destination, vaultCharges } from "@/db/schema/vault";
import { found, invalidField } from "@/lib/base/errors";
import { NO_CARD_NUMBERS } from "@/lib/base/input/card-number";
import { amount, idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import { VAULT_SCOPE } from "@/lib/base/types/vault";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { cardPaymentFields } from "@/lib/movements/payments/input";
import { type Purpose, purposeOf } from "@/lib/movements/payments/purpose";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy, ownedRow } from "@/lib/platform/access/owned";
import { findAlike, type Search, sameAmountOrReference } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { idFilter } from "@/lib/platform/lists/filters";
import { looksLikeCardNumber } from "./card-data";
import { lockCurrent } from "./load";
import { marksOf, openToken } from "./secrets";

export const vaultChargeInput = z.object({
  idempotencyKey,
  destinationId: line("a destination's id", 40),
  /** The destination's version, as it was reviewed. */
  version: z.coerce.number("Reload the page.").int(),
  amount,
  // Braces are escaped anyway. This holds even if Stitch decodes a body before it looks for selectors.
  reference: cardPaymentFields.shape.reference.regex(/^[^{}]*$/, "Leave out { and }."),
  description: cardPaymentFields.shape.description,
  customerId: idFilter,
  invoiceId: cardPaymentFields.shape.invoiceId,
  connectionId: idFilter,
  token: optional(
    z
      .string("Paste a Vault token.")
      .trim()
      .refine((text) => !looksLikeCardNumber(text), NO_CARD_NUMBERS)
      .regex(/^[\w+/=-]{16,200}$/, "That is not a Vault token. Paste it whole, as Stitch gave it."),
  ),
  /** In place of `token`: an earlier payment of this customer's, whose token is used again. */
  tokenOf: idFilter,
});

type Input = z.output<typeof vaultChargeInput>;

interface Plan {
  destination: Destination;
  connection: Connection;
  customer: Customer | null;
  token: string;
  purpose: Purpose;
}

async function tokenFor(tx: Executor, ctx: Context, input: Input): Promise<{ token: string; connectionId?: string }> {
  if (input.token && !input.tokenOf) return { token: input.token, connectionId: input.connectionId };
  if (input.token || !input.tokenOf) throw invalidField("token", "Paste a Vault token, or choose one used before.");
  const rows = await tx
    .select({ charge: vaultCharges })
    .from(vaultCharges)
    .innerJoin(payments, eq(payments.id, vaultCharges.id))
    .where(and(ownedRow(payments, ctx, input.tokenOf), eq(payments.customerId, input.customerId ?? "")));
  const { charge } = found(rows, "token");
  // A token is known only to the client that made it.
  return { token: openToken(charge), connectionId: charge.connectionId };
}

export async function planVaultCharge(tx: Executor, ctx: Context, input: Input): Promise<Plan> {
  const destination = await lockCurrent(tx, ctx, input.destinationId, input.version);
  const purpose = await purposeOf(tx, ctx, input, input.customerId);
  const customer = purpose.customerId ? await usableCustomer(tx, ctx, purpose.customerId) : null;
  const { token, connectionId } = await tokenFor(tx, ctx, { ...input, customerId: customer?.id });
  return {
    destination,
    customer,
    token,
    purpose,
    connection: await chooseConnection(tx, ctx, connectionId, VAULT_SCOPE),
  };
}

/** Also the same token's, whoever's it is said to be. One with no outcome yet counts whatever its amount. */
export function chargesLike(ctx: Context, input: Input, { customer, token }: Pick<Plan, "customer" | "token">): Search {
  const ofToken = db()
    .select({ id: vaultCharges.id })
    .from(vaultCharges)
    .where(and(ownedBy(vaultCharges, ctx), eq(vaultCharges.tokenDigest, marksOf(token).tokenDigest)));
  const alike = or(sameAmountOrReference(payments, input), eq(payments.status, "queued"));
  return paymentsLike(ctx, { ...input, customerId: customer?.id }, and(inArray(payments.id, ofToken), alike));
}

export interface VaultChargeReview extends Guarded, Pick<Purpose, "pays"> {
  amount: number;
  reference: string;
  customerName: string | null;
  tokenEnd: string;
  name: string;
  url: string;
}

/** Checks a charge as creating it would, and says what it would do. Changes nothing. */
export async function reviewVaultCharge(ctx: Context, raw: unknown): Promise<VaultChargeReview> {
  authorize(ctx, "vault.charge");
  const input = parseInput(vaultChargeInput, raw);
  await refuseUsedKey(ctx, input);
  const { destination, customer, token, purpose } = await planVaultCharge(db(), ctx, input);
  return {
    amount: input.amount,
    reference: input.reference,
    customerName: customer?.name ?? null,
    pays: purpose.pays,
    tokenEnd: marksOf(token).tokenEnd,
    name: destination.name,
    url: destination.target.url,
    alike: await findAlike(ctx, chargesLike(ctx, input, { customer, token })),
  };
}
