import { and, desc, eq, gt, inArray, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { dailyPostings } from "@/db/schema/ledger";
import { memberships } from "@/db/schema/organizations";
import { payments } from "@/db/schema/payments";
import { invitations } from "@/db/schema/team";
import { now } from "@/lib/base/clock";
import { rulesOf } from "@/lib/engine/approvals/load";
import { stitchConnections } from "@/lib/parties/stitch/connection";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { withLink } from "@/lib/platform/customer-links/token";

export interface Checklist {
  connected: boolean;
  /** One of the connections allows payment links. */
  canCharge: boolean;
  invited: boolean;
  /** The latest payment link that can still be paid. */
  openLinkId: string | null;
  paid: boolean;
  /** Payouts and refunds are refused until an owner chooses the approval rules. */
  needsRules: boolean;
}

/** How far this mode is on the way to its first payment. Null once it has one, a connection to take more, and rules. */
export async function getChecklist(ctx: Context): Promise<Checklist | null> {
  authorize(ctx, "payments.read");
  const { organizationId } = ctx;
  const [connections, paidDays, { unchosen }] = await Promise.all([
    stitchConnections(db(), ctx),
    db().$count(
      dailyPostings,
      and(ownedBy(dailyPostings, ctx), eq(dailyPostings.kind, "payment"), gt(dailyPostings.count, 0)),
    ),
    rulesOf(db(), ctx),
  ]);
  const canCharge = connections.some(({ scopes }) => scopes.includes("client_paymentrequest"));
  if (canCharge && paidDays > 0 && !unchosen) return null;

  const [colleagues, invited, [link]] = await Promise.all([
    db().$count(memberships, and(eq(memberships.organizationId, organizationId), ne(memberships.userId, ctx.actor.id))),
    db().$count(
      invitations,
      and(
        eq(invitations.organizationId, organizationId),
        eq(invitations.status, "open"),
        gt(invitations.expiresAt, now()),
      ),
    ),
    db()
      .select({ id: payments.id })
      .from(payments)
      .where(and(ownedBy(payments, ctx), withLink(payments), inArray(payments.status, ["queued", "pending"])))
      .orderBy(desc(payments.createdAt))
      .limit(1),
  ]);
  return {
    connected: connections.length > 0,
    canCharge,
    invited: colleagues + invited > 0,
    openLinkId: link?.id ?? null,
    paid: paidDays > 0,
    needsRules: unchosen,
  };
}
