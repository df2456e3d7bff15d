import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Executor } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import type { Customer } from "@/db/schema/customers";
import { mandates } from "@/db/schema/mandates";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import type { FieldErrors } from "@/lib/base/errors";
import { idempotencyKey, line } from "@/lib/base/input/fields";
import { MANDATE_KINDS, type Payer, type Terms } from "@/lib/base/types/mandates";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import type { Context } from "@/lib/platform/access/context";
import { idFilter } from "@/lib/platform/lists/filters";
import { type ShopColumns, shopColumnsOf, shopFields } from "@/lib/platform/shop/input";
import { CONSENT_SCOPE } from "@/lib/providers/stitch/consents";
import { termsFields } from "./input";
import { notCarried } from "./offered";
import { payerFields, payerOf } from "./payer";
import { refuseAny, termsOf } from "./terms";

export const mandateInput = z.object({
  idempotencyKey,
  kind: z.enum(MANDATE_KINDS, "Choose a kind of mandate."),
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  connectionId: idFilter,
  reference: line("a reference", 200),
  ...termsFields.shape,
  ...payerFields.shape,
  ...shopFields.shape,
});

interface MandateDraft {
  connection: Connection;
  customer: Customer;
  terms: Terms;
  payer: Payer;
  shop: ShopColumns;
}

export const REFERENCE_TAKEN =
  "Another DebiCheck mandate has this reference. Each needs its own, even after it has ended.";

/** Judges a new mandate by every rule of its kind. The review and the creation share it. */
export async function draftMandate(
  tx: Executor,
  ctx: Context,
  input: z.output<typeof mandateInput>,
): Promise<MandateDraft> {
  const { kind, reference } = input;
  const customer = await usableCustomer(tx, ctx, input.customerId);
  const connection = await chooseConnection(tx, ctx, input.connectionId, CONSENT_SCOPE);

  const errors: FieldErrors = {};
  const limit = kind === "debicheck" ? 14 : 20;
  if (reference.length > limit) errors.reference = `Use at most ${limit} characters. This has ${reference.length}.`;
  // It goes on bank statements, and into collection files that have no quoting.
  else if (!/^[a-z\d][\w ./-]*$/i.test(reference))
    errors.reference = "Start with a letter or digit, and use only those, spaces and - _ . /";
  else if (kind === "debicheck" && (await isTaken(tx, connection.id, reference))) errors.reference = REFERENCE_TAKEN;
  const terms = termsOf(kind, input, dayOf(now(), ctx.timeZone), errors);
  const payer = payerOf(kind, input, customer, errors);
  refuseAny(errors);
  refuseAny(notCarried(connection, kind, terms));
  return { connection, customer, terms, payer, shop: shopColumnsOf(ctx, input) };
}

async function isTaken(tx: Executor, connectionId: string, reference: string): Promise<boolean> {
  const same = sql`${mandates.kind} = 'debicheck' and upper(${mandates.reference}) = upper(${reference})`;
  return (await tx.$count(mandates, and(eq(mandates.connectionId, connectionId), same))) > 0;
}
