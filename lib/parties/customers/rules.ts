import type { Customer } from "@/db/schema/customers";
import { listOf } from "@/lib/base/counts";

/** What a person can say of a customer, by what a sentence calls it. */
const NOUNS = {
  name: "name",
  email: "email",
  phone: "phone",
  reference: "reference",
  address: "address",
  vatNumber: "VAT number",
  metadata: "metadata",
};

export type Detail = keyof typeof NOUNS;
export type Details = Pick<Customer, Detail>;

export const DETAILS = Object.keys(NOUNS) as Detail[];

/** `email and VAT number` */
export function nameDetails(details: Detail[]): string {
  return listOf(details.map((detail) => NOUNS[detail]));
}

type ContactField = "email" | "phone";

/** Stitch wants both an email address and a phone number for whoever links an account. */
export function missingContact(customer: Pick<Customer, ContactField>): ContactField[] {
  return (["email", "phone"] as const).filter((field) => !customer[field]);
}
