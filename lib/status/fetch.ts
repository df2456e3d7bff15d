import { db } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import { METHODS } from "@/lib/payments/methods";
import { isTransaction } from "@/lib/payments/rules";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { findInitiation, getInitiation } from "@/lib/providers/stitch/initiations";
import { findPayment, getPayment } from "@/lib/providers/stitch/payments";
import { findPayout, getPayout } from "@/lib/providers/stitch/payouts";
import { findRefund, getRefund } from "@/lib/providers/stitch/refunds";
import {
  findRefundTransaction,
  findTransaction,
  getRefundTransaction,
  getTransaction,
} from "@/lib/providers/stitch/transactions";
import { loadMovement, type Movement } from "./tables";
import type { Observation } from "./types";

const LOOKUPS = {
  link: { byId: getPayment, byNonce: findPayment },
  linked_account: { byId: getInitiation, byNonce: findInitiation },
  card: { byId: getTransaction, byNonce: findTransaction },
  card_direct: { byId: getTransaction, byNonce: findTransaction },
  card_page: { byId: getPayment, byNonce: findPayment },
  capitec: { byId: getTransaction, byNonce: findTransaction },
  subscription: {
    byId: (client: StitchClient, id: string) => getTransaction(client, id, "subscription:collection"),
    byNonce: (client: StitchClient, nonce: string) => findTransaction(client, nonce, "subscription:collection"),
  },
  debicheck: null,
  terminal: null,
  vault: null,
  transactionRefund: { byId: getRefundTransaction, byNonce: findRefundTransaction },
  refund: { byId: getRefund, byNonce: findRefund },
  payout: { byId: getPayout, byNonce: findPayout },
};

async function lookupOf(row: Movement): Promise<keyof typeof LOOKUPS> {
  if ("method" in row) return row.method;
  if (!("paymentId" in row)) return "payout";
  const { method } = (await loadMovement(db(), row.paymentId)) as Payment;
  if (!METHODS[method].polled) return method;
  return isTransaction(method) ? "transactionRefund" : "refund";
}

/** What the provider holds for a row now. Null means that it answered, and has nothing under our nonce. */
export async function fetchObservation(client: StitchClient, row: Movement): Promise<Observation | null> {
  const lookup = LOOKUPS[await lookupOf(row)];
  if (!lookup) return null;
  if (row.providerId !== null) return lookup.byId(client, row.providerId);
  return row.nonce === null ? null : lookup.byNonce(client, row.nonce);
}
