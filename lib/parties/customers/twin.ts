import { and, isNull, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { createCustomer } from "./create";
import { customerFields } from "./input";
import { type CustomerChoice, customerChoice } from "./list";

/**
 * The oldest other customer with this name and email address, or with this name and likewise no address. Two
 * references tell two customers apart.
 */
export async function findTwin(
  ctx: Context,
  { id = "", name, email, reference }: { id?: string; name: string; email?: string | null; reference?: string | null },
): Promise<CustomerChoice | null> {
  authorize(ctx, "customers.read");
  const [twin] = await db()
    .select()
    .from(customers)
    .where(
      and(
        ownedBy(customers, ctx),
        sql`lower(coalesce(${customers.email}, ${customers.name})) = lower(${email ?? name})`,
        sql`search_words(${customers.name}) = search_words(${name})`,
        ne(customers.id, id),
        isNull(customers.erasedAt),
        reference ? isNull(customers.reference) : undefined,
      ),
    )
    .orderBy(customers.createdAt, customers.id)
    .limit(1);
  return twin ? customerChoice(twin) : null;
}

export interface Added {
  id: string;
  /** The label of the customer who was here already, in which case nobody was added. */
  twin?: string;
}

const schema = customerFields.extend({ unlessTwin: z.boolean().optional() });

/** For the dashboard's form, which asks first. A program that adds a customer twice with no reference gets two. */
export async function addCustomer(ctx: Context, raw: unknown): Promise<Added> {
  authorize(ctx, "customers.write");
  const { unlessTwin, ...details } = parseInput(schema, raw);
  const twin = unlessTwin && (await findTwin(ctx, details));
  return twin ? { id: twin.id, twin: twin.label } : createCustomer(ctx, raw);
}
