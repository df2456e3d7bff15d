import { db } from "@/db/client";
import { type Customer, customers } from "@/db/schema/customers";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { organizations } from "@/db/schema/organizations";
import { accountLinks } from "@/db/schema/portal";
import { found } from "@/lib/base/errors";
import type { Context } from "@/lib/platform/access/context";
import { byToken } from "@/lib/platform/customer-links/token";
import { CUSTOMER } from "@/lib/platform/events/record";
import { findRow, loadRow } from "@/lib/platform/rows";

export type PortalKind = "account" | "invoice";

/** Whoever has a link. Knowing it is the only permission there is. */
export interface Holder {
  /** Acts as the customer, and passes no check of a member's. */
  ctx: Context;
  customer: Customer;
  linkId: string;
  /** Set for an invoice's link, which reaches nothing else of the customer's. */
  invoice?: Invoice;
}

export async function holderOf(kind: PortalKind, token: string): Promise<Holder> {
  const table = kind === "account" ? accountLinks : invoices;
  const row = found([await findRow(db(), table, byToken(table, token))], "link");
  const { organizationId, mode } = row;
  const [customer, { name, timeZone }] = await Promise.all([
    loadRow(db(), customers, row.customerId, "link"),
    loadRow(db(), organizations, organizationId, "link"),
  ]);
  return {
    ctx: { organizationId, mode, organizationName: name, timeZone, actor: CUSTOMER, permissions: new Set() },
    customer: found([customer.erasedAt ? undefined : customer], "link"),
    linkId: row.id,
    invoice: "dueOn" in row ? (row as Invoice) : undefined,
  };
}
