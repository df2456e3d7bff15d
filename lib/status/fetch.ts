import type { StitchClient } from "@/lib/providers/stitch/client";
import { findInitiation, getInitiation } from "@/lib/providers/stitch/initiations";
import { findPayment, getPayment } from "@/lib/providers/stitch/payments";
import { findPayout, getPayout } from "@/lib/providers/stitch/payouts";
import { findRefund, getRefund } from "@/lib/providers/stitch/refunds";
import type { Movement } from "./tables";
import type { Observation } from "./types";

const LOOKUPS = {
  link: { byId: getPayment, byNonce: findPayment },
  linked_account: { byId: getInitiation, byNonce: findInitiation },
  refund: { byId: getRefund, byNonce: findRefund },
  payout: { byId: getPayout, byNonce: findPayout },
};

/** What the provider holds for a row now. Null means that it answered, and has nothing under our nonce. */
export async function fetchObservation(client: StitchClient, row: Movement): Promise<Observation | null> {
  const lookup = LOOKUPS["method" in row ? row.method : "paymentId" in row ? "refund" : "payout"];
  if (row.providerId !== null) return lookup.byId(client, row.providerId);
  return row.nonce === null ? null : lookup.byNonce(client, row.nonce);
}
