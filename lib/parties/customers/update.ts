import { db } from "@/db/client";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { changeCustomer, lockReferences, refuseTaken } from "./change";
import { lockCustomer } from "./contact";
import { customerFields } from "./input";
import { DETAILS, type Details } from "./rules";

const schema = customerFields.partial().extend({ id: line("a customer's id", 40) });

/** Changes the details that are given, and keeps the rest. Null, or a blank field, clears one. */
export async function updateCustomer(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.write");
  const input = parseInput(schema, raw);
  const given = DETAILS.filter((detail) => (raw as Partial<Details>)[detail] !== undefined);
  return db().transaction(async (tx) => {
    if (input.reference) await lockReferences(tx, ctx);
    const customer = await lockCustomer(tx, ctx, input.id);
    if (input.reference) await refuseTaken(tx, ctx, customer.id, input.reference);
    await changeCustomer(tx, ctx, customer, Object.fromEntries(given.map((detail) => [detail, input[detail] ?? null])));
    return { id: customer.id };
  });
}
