import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Mandate, mandates } from "@/db/schema/mandates";
import { organizations } from "@/db/schema/organizations";
import { hasEnded } from "@/lib/agreements/types";
import { found } from "@/lib/errors";
import { agreementEnds, requireOpen } from "@/lib/links/lifetime";
import { byToken } from "@/lib/links/token";
import { authorizeUrlOf } from "./link";
import { summarizeTerms, type TermsSummary } from "./sentence";

// The customer's side of a mandate. Knowing its link is the only permission there is.

export interface ConsentView
  extends Pick<Mandate, "kind" | "reference" | "status" | "statusReason" | "mode">,
    TermsSummary {
  merchant: string;
  description: string | null;
  tracking: boolean;
  rms: boolean;
  /** It is being cancelled or revoked. */
  ending: boolean;
  authorizeUrl: string | null;
}

export async function getConsentView(token: string): Promise<ConsentView> {
  const rows = await db()
    .select({ row: mandates, merchant: organizations.name, timeZone: organizations.timeZone })
    .from(mandates)
    .innerJoin(organizations, eq(organizations.id, mandates.organizationId))
    .where(byToken(mandates, token));
  const { row, merchant, timeZone } = found(rows, "link");
  requireOpen(agreementEnds(row));
  const { kind, reference, status, statusReason, mode, terms } = row;
  return {
    ...summarizeTerms(terms, timeZone),
    kind,
    reference,
    status,
    statusReason,
    mode,
    merchant,
    description: terms.description,
    tracking: terms.tracking,
    rms: row.details.rms ?? false,
    ending: row.revokingAt !== null && !hasEnded(status),
    authorizeUrl: authorizeUrlOf(row),
  };
}
