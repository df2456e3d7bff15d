import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { organizations } from "@/db/schema/organizations";
import { found } from "@/lib/base/errors";
import { hasEnded } from "@/lib/base/types/agreements";
import type { Brand } from "@/lib/base/types/letterhead";
import { brandOf } from "@/lib/organizations/settings/letterhead";
import { agreementEnds, requireOpen } from "@/lib/platform/customer-links/lifetime";
import { byToken } from "@/lib/platform/customer-links/token";
import { type WayBack, wayBack } from "@/lib/platform/shop/back";
import { authorizeUrlOf } from "./link";
import { madeUnder } from "./load";
import { summarizeTerms, type TermsSummary } from "./sentence";

// The customer's side of a mandate. Knowing its link is the only permission there is.

export interface ConsentView
  extends Pick<Mandate, "kind" | "reference" | "status" | "statusReason" | "mode">,
    TermsSummary {
  merchant: string;
  brand: Brand;
  back: WayBack | null;
  description: string | null;
  tracking: boolean;
  rms: boolean;
  /** It is being cancelled or revoked. */
  ending: boolean;
  authorizeUrl: string | null;
}

export async function getConsentView(token: string): Promise<ConsentView> {
  const rows = await db()
    .select({ row: mandates, organization: organizations })
    .from(mandates)
    .innerJoin(organizations, eq(organizations.id, mandates.organizationId))
    .where(byToken(mandates, token));
  const { row, organization } = found(rows, "link");
  const { name: merchant, timeZone } = organization;
  requireOpen(agreementEnds(row));
  const { kind, reference, statusReason, mode, terms } = row;
  // The terms here may not be the ones that the customer has just approved.
  const status = row.status === "active" && row.details.termsRead === false ? "processing" : row.status;
  return {
    ...summarizeTerms(row, timeZone, row.details.resumesOn, await madeUnder(db(), row.id)),
    kind,
    reference,
    status,
    statusReason,
    mode,
    merchant,
    brand: brandOf(organization),
    back: wayBack(row, status === "active" ? row.statusAt : null),
    description: terms.description,
    tracking: terms.tracking,
    rms: row.details.rms ?? false,
    ending: row.revokingAt !== null && !hasEnded(status),
    authorizeUrl: authorizeUrlOf(row),
  };
}
