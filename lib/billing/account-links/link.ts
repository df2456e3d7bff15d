import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { accountLinks } from "@/db/schema/portal";
import { now } from "@/lib/base/clock";
import { found } from "@/lib/base/errors";
import { settings } from "@/lib/base/settings";
import { linkTokenOf, newLink } from "@/lib/platform/customer-links/token";
import { findRow } from "@/lib/platform/rows";

/** The address of a customer's own page, which is made when it is first asked for. It checks no permission. */
export async function accountUrl(
  tx: Executor,
  { id, organizationId, mode }: Pick<Customer, "id" | "organizationId" | "mode">,
): Promise<string> {
  const find = () => findRow(tx, accountLinks, eq(accountLinks.id, id));
  let link = await find();
  if (!link) {
    const row = { id, organizationId, mode, createdAt: now(), customerId: id, ...newLink(id) };
    await tx.insert(accountLinks).values(row).onConflictDoNothing();
    link = found([await find()], "link");
  }
  return `${settings().PAYDESK_URL}/account/${linkTokenOf(link)}`;
}

/** Where a page that the customer was sent on to leads back. It holds no token, since it is stored and shown to programs. */
export function backUrl(): string {
  return `${settings().PAYDESK_URL}/account/return`;
}
