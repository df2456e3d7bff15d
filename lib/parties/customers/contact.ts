import type { z } from "zod";
import type { Transaction } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { AppError } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import type { Context } from "@/lib/platform/access/context";
import { changeCustomer } from "./change";
import { customerFields } from "./input";
import { missingContact } from "./rules";
import { usableCustomer } from "./usable";

export const contactFields = customerFields.pick({ email: true, phone: true });

type Contact = z.output<typeof contactFields>;

const CONTACT_NOUNS = { email: "an email address", phone: "a phone number" };

export function lockCustomer(tx: Transaction, owner: Owner, id: unknown): Promise<Customer> {
  return usableCustomer(tx, owner, id, "no key update");
}

/** Refuses a form that leaves out a contact detail that its customer lacks. */
export function requireContact(customer: Customer, typed: Contact): void {
  const untyped = missingContact(customer).filter((field) => !typed[field]);
  if (untyped.length === 0) return;
  const fields = Object.fromEntries(
    untyped.map((field) => [field, `Stitch needs ${CONTACT_NOUNS[field]} for this customer.`]),
  );
  throw new AppError("invalid", Object.values(fields).join(" "), fields);
}

/** Saves on a locked customer the contact details that they lacked. */
export async function completeContact(
  tx: Transaction,
  ctx: Context,
  customer: Customer,
  typed: Contact,
): Promise<void> {
  requireContact(customer, typed);
  await changeCustomer(tx, ctx, customer, {
    email: customer.email || typed.email,
    phone: customer.phone || typed.phone,
  });
}
