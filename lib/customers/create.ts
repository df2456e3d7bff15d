import { customers } from "@/db/schema/customers";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import { recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { customerFields } from "./input";

const schema = customerFields.extend({ idempotencyKey });

export async function createCustomer(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.write");
  const input = parseInput(schema, raw);
  return createOnce(ctx, "customer", input, async (tx, id) => {
    await tx
      .insert(customers)
      .values({ ...newRow("customer", ctx), id, name: input.name, email: input.email, phone: input.phone });
    await recordEvent(tx, ctx, { subjectId: id, type: "customer.created", summary: "Customer was added" });
  });
}
