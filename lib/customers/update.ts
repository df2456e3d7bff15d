import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { line } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { customerFields } from "./input";

const schema = customerFields.extend({ id: line("a customer's id", 40) });

export async function updateCustomer(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.write");
  const { id, name, email = null, phone = null } = parseInput(schema, raw);
  const next = { name, email, phone };
  await db().transaction(async (tx) => {
    const customer = found(
      await tx
        .select()
        .from(customers)
        .where(ownedRow(customers, ctx, id))
        .for("no key update"),
      "customer",
    );
    const changed = (["name", "email", "phone"] as const).filter((field) => customer[field] !== next[field]);
    if (changed.length === 0) return;
    await tx.update(customers).set(next).where(eq(customers.id, id));
    const summary = `Customer's ${new Intl.ListFormat("en-GB").format(changed)} changed`;
    await recordEvent(tx, ctx, { subjectId: id, type: "customer.updated", summary });
  });
  return { id };
}
