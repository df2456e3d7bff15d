import { customers } from "@/db/schema/customers";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { createOnce } from "@/lib/platform/idempotency/once";
import { lockReferences, recordAdded, refuseTaken } from "./change";
import { customerFields } from "./input";

const schema = customerFields.extend({ idempotencyKey });

export async function createCustomer(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.write");
  const input = parseInput(schema, raw);
  return createOnce(ctx, "customer", input, async (tx, id) => {
    const { idempotencyKey: _, ...details } = input;
    if (details.reference) {
      await lockReferences(tx, ctx);
      await refuseTaken(tx, ctx, id, details.reference);
    }
    await tx.insert(customers).values({ ...newRow("customer", ctx), ...details, id });
    await recordAdded(tx, ctx, id);
  });
}
