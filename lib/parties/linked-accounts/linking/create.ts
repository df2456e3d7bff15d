import { z } from "zod";
import { invalidField } from "@/lib/base/errors";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { completeContact, contactFields, lockCustomer } from "@/lib/parties/customers/contact";
import { loadAccount } from "@/lib/parties/linked-accounts/load";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { idFilter } from "@/lib/platform/lists/filters";
import { shopColumnsOf, shopFields } from "@/lib/platform/shop/input";
import { LINKING_SCOPE, linkPayee, openLink } from "./open";

const schema = contactFields.extend({
  idempotencyKey,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  connectionId: idFilter,
  /** One of the customer's accounts, to renew. */
  accountId: idFilter,
  ...shopFields.shape,
});

/** Creates a link for a customer to link an account with. Contact details that they lacked are saved on them. */
export async function createLink(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "accounts.link");
  const input = parseInput(schema, raw);

  return createOnce(ctx, "linkRequest", input, async (tx, id) => {
    const customer = await lockCustomer(tx, ctx, input.customerId);
    const account = input.accountId ? await loadAccount(tx, ctx, input.accountId) : undefined;
    if (account && account.customerId !== customer.id)
      throw invalidField("accountId", "That account is another customer's.");
    const connection = await chooseConnection(tx, ctx, account?.connectionId ?? input.connectionId, LINKING_SCOPE);
    linkPayee(connection);

    await completeContact(tx, ctx, customer, input);
    await openLink(tx, connection, ctx.actor, {
      id,
      customerId: customer.id,
      accountId: account?.id,
      ...shopColumnsOf(ctx, input),
    });
  });
}
