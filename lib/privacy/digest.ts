import type { Owner } from "@/lib/access/types";
import { sha256 } from "@/lib/secrets/hash";

/** What is left of an erased customer's payer id: enough for an import to know them again. */
export function externalDigest({ organizationId }: Owner, externalId: string): string {
  return sha256(`${organizationId}/${externalId}`);
}
