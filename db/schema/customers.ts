import { sql } from "drizzle-orm";
import {
  check,
  type ForeignKeyBuilder,
  foreignKey,
  index,
  jsonb,
  type PgColumn,
  pgTable,
  text,
  unique,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Metadata } from "@/lib/base/types/invoices";
import { instant, ownedColumns } from "../columns";
import { quoted } from "../quoted";
import { textIndex } from "../text-index";
import { organizations } from "./organizations";

export function customerText(t: Record<"name" | "email" | "phone" | "reference", PgColumn>): PgColumn[] {
  return [t.name, t.email, t.phone, t.reference];
}

export const customers = pgTable(
  "customers",
  {
    ...ownedColumns(),
    name: text().notNull(),
    email: text(),
    phone: text(),
    /** The merchant's own number for them, such as a member's or a debtor's. */
    reference: text(),
    /** As it is printed on a tax invoice, on one line or several. */
    address: text(),
    vatNumber: text(),
    metadata: jsonb().$type<Metadata>(),
    /** The payer id under which the merchant's other systems know an imported customer. */
    externalId: text(),
    remindersStoppedAt: instant(),
    erasedAt: instant(),
    /** Stands for an erased customer's payer id, so that an import does not make them again. */
    externalDigest: text(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("customers_owner_key").on(t.organizationId, t.mode, t.id),
    unique("customers_external_key").on(t.organizationId, t.mode, t.externalId),
    uniqueIndex("customers_reference_key").on(t.organizationId, t.mode, sql`upper(${t.reference})`),
    index("customers_quoted_idx").on(t.organizationId, t.mode, quoted(t.reference)),
    index("customers_digest_idx").on(t.externalDigest).where(sql`${t.externalDigest} is not null`),
    check(
      "customers_erased_hold_nothing",
      sql`${t.erasedAt} is null or (${t.name} = 'Erased customer' and num_nonnulls(${t.email}, ${t.phone}, ${t.externalId}, ${t.reference}, ${t.address}, ${t.vatNumber}, ${t.metadata}) = 0)`,
    ),
    index("customers_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
    index("customers_name_idx").on(t.organizationId, t.mode, sql`lower(${t.name})`, t.id),
    index("customers_twin_idx").on(t.organizationId, t.mode, sql`lower(coalesce(${t.email}, ${t.name}))`),
    textIndex("customers_text_idx", customerText(t)),
    // Apart, or its random letters would be candidates in every search for a payment.
    textIndex("customers_id_text_idx", [t.id]),
  ],
);

/** A customer who was merged into another. Their id, and their payer id, go on naming that one. */
export const mergedCustomers = pgTable(
  "merged_customers",
  {
    ...ownedColumns(),
    customerId: text().notNull(),
    /** The one that gave way, which files may go on using. */
    reference: text(),
    externalId: text(),
    /** An import looks for this, since it outlasts an erasure. */
    externalDigest: text(),
  },
  (t) => [
    customerKey("merged_customers", t),
    index("merged_customers_customer_idx").on(t.customerId),
    index("merged_customers_reference_idx").on(t.organizationId, t.mode, sql`upper(${t.reference})`),
    index("merged_customers_digest_idx").on(t.externalDigest),
  ],
);

/** What a customer's details used to be, for erasure to recognize. A trigger writes it. */
export const formerDetails = pgTable(
  "former_details",
  {
    customerId: text()
      .notNull()
      .references(() => customers.id),
    field: text().$type<"name" | "email" | "phone">().notNull(),
    value: text().notNull(),
  },
  (t) => [index("former_details_customer_idx").on(t.customerId)],
);

/** Ties a row to a customer of the same organization and mode. */
export function customerKey(
  name: string,
  t: Record<"organizationId" | "mode" | "customerId", PgColumn>,
): ForeignKeyBuilder {
  return foreignKey({
    name: `${name}_customer_fk`,
    columns: [t.organizationId, t.mode, t.customerId],
    foreignColumns: [customers.organizationId, customers.mode, customers.id],
  });
}

export type Customer = typeof customers.$inferSelect;
