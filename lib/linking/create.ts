import { eq } from "drizzle-orm";
import { z } from "zod";
import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { loadAccount } from "@/lib/accounts/load";
import { chooseConnection } from "@/lib/connections/choose";
import { customerFields } from "@/lib/customers/input";
import { AppError, found, invalidField } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { idFilter } from "@/lib/lists/filters";
import { LINKING_SCOPE, linkPayee, openLink } from "./open";
import { missingContact } from "./rules";

const schema = customerFields.pick({ email: true, phone: true }).extend({
  idempotencyKey,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  connectionId: idFilter,
  /** One of the customer's accounts, to renew. */
  accountId: idFilter,
});

const CONTACT_NOUNS = { email: "an email address", phone: "a phone number" };

/** Creates a link for a customer to link an account with. Contact details that they lacked are saved on them. */
export async function createLink(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "accounts.link");
  const input = parseInput(schema, raw);

  return createOnce(ctx, "linkRequest", input, async (tx, id) => {
    const locked = await tx
      .select()
      .from(customers)
      .where(ownedRow(customers, ctx, input.customerId))
      .for("no key update");
    const customer = found(locked, "customer");
    const account = input.accountId ? await loadAccount(tx, ctx, input.accountId) : undefined;
    if (account && account.customerId !== customer.id)
      throw invalidField("accountId", "That account is another customer's.");
    const connection = await chooseConnection(tx, ctx, account?.connectionId ?? input.connectionId, LINKING_SCOPE);
    linkPayee(connection);

    const lacking = missingContact(customer);
    const untyped = lacking.filter((field) => !input[field]);
    if (untyped.length > 0) {
      const fields = Object.fromEntries(
        untyped.map((field) => [field, `Stitch needs ${CONTACT_NOUNS[field]} for this customer.`]),
      );
      throw new AppError("invalid", Object.values(fields).join(" "), fields);
    }
    if (lacking.length > 0) {
      await tx
        .update(customers)
        .set({ email: customer.email || input.email, phone: customer.phone || input.phone })
        .where(eq(customers.id, customer.id));
      await recordEvent(tx, ctx, {
        subjectId: customer.id,
        type: "customer.updated",
        summary: `Customer's ${lacking.join(" and ")} changed`,
      });
    }
    await openLink(tx, connection, ctx.actor, { id, customerId: customer.id, accountId: account?.id });
  });
}
