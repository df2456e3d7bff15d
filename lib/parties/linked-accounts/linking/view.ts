import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type LinkedAccount, type LinkRequest, linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { organizations } from "@/db/schema/organizations";
import { payments } from "@/db/schema/payments";
import { found } from "@/lib/base/errors";
import type { Mode } from "@/lib/base/types/access";
import type { Brand } from "@/lib/base/types/letterhead";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { linkRequestEnds, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { byToken, linkOf, linkTokenOf } from "@/lib/platform/customer-links/token";
import { type WayBack, wayBack } from "@/lib/platform/shop/back";
import { type LinkStanding, standingOf } from "./rules";

// The customer's side of a link. Knowing its token is the only permission there is.

export async function linkByToken(token: unknown): Promise<LinkRequest> {
  const link = found(await db().select().from(linkRequests).where(byToken(linkRequests, token)), "link");
  requireOpen(linkRequestEnds(link));
  return link;
}

export interface LinkView {
  merchant: string;
  brand: Brand;
  back: WayBack | null;
  mode: Mode;
  standing: LinkStanding;
  /** The account to renew, or the one that was linked. */
  account: Pick<LinkedAccount, "bank" | "last4" | "status"> | null;
  /** The payment that the customer came from. */
  paymentPath: string | null;
}

export async function viewLink(token: string): Promise<LinkView> {
  const link = await linkByToken(token);
  const { bank, last4, status } = linkedAccounts;
  const rows = await db()
    .select({ organization: organizations, account: { bank, last4, status }, payment: linkOf(payments) })
    .from(organizations)
    .leftJoin(linkedAccounts, eq(linkedAccounts.id, link.accountId ?? ""))
    .leftJoin(payments, eq(payments.id, link.paymentId ?? ""))
    .where(eq(organizations.id, link.organizationId));
  const { organization, account, payment } = found(rows, "link");
  const { name: merchant } = organization;
  return {
    merchant,
    brand: brandOf(organization),
    back: wayBack(link, account?.status === "active" && link.state === "done" ? link.stateAt : null),
    account,
    mode: link.mode,
    standing: standingOf(link),
    paymentPath: payment && `/pay/${linkTokenOf(payment)}`,
  };
}
