import type { Payment } from "@/db/schema/payments";
import { cardMeaning } from "@/lib/cards/words";
import { chargeMeaning } from "@/lib/charges/words";
import { collectionMeaning } from "@/lib/collections/words";
import { explainFailure } from "@/lib/status/reasons";
import type { Movement } from "@/lib/status/tables";
import type { Method, Status } from "@/lib/status/types";
import { TERMINAL_METHOD } from "@/lib/terminals/method";
import { VAULT_METHOD } from "@/lib/vault/method";
import type { MethodRules } from "./method";

const WAITS_FOR_CUSTOMER = { pending: "is waiting for the customer" };

const LINK_MEANINGS: Partial<Record<Status, string>> = {
  queued: "Saved, and being set up at Stitch. The link works once that is done.",
  pending: "Waiting for the customer to pay.",
  cancelled: "The link can no longer be paid.",
  expired: "The link ran out before it was paid. Create a new one if the customer still owes it.",
};

const linkMeaning: MethodRules["meaning"] = (row) =>
  row.status === "failed" ? explainFailure("payment", row.statusReason) : LINK_MEANINGS[row.status];

const COLLECTION = { meaning: collectionMeaning, polled: true, refunds: "original" } as const;

export const METHODS: Record<Method, MethodRules> = {
  link: {
    label: "Pay by bank",
    meaning: linkMeaning,
    happened: WAITS_FOR_CUSTOMER,
    polled: true,
    refunds: "transfer",
  },
  linked_account: {
    label: "Linked account",
    meaning: chargeMeaning,
    happened: WAITS_FOR_CUSTOMER,
    polled: true,
    refunds: "transfer",
  },
  card: { ...COLLECTION, label: "Card" },
  card_direct: { label: "Card", meaning: cardMeaning, happened: WAITS_FOR_CUSTOMER, polled: true, refunds: "original" },
  card_page: {
    label: "Card, on Stitch's page",
    short: "Card",
    meaning: linkMeaning,
    happened: WAITS_FOR_CUSTOMER,
    polled: true,
    refunds: "original",
  },
  capitec: { ...COLLECTION, label: "Capitec Pay" },
  subscription: { ...COLLECTION, label: "Subscription" },
  debicheck: {
    ...COLLECTION,
    label: "DebiCheck",
    polled: false,
    whyNoRefund: () => "Stitch does not refund DebiCheck collections. Send the customer a payout instead.",
  },
  terminal: TERMINAL_METHOD,
  vault: VAULT_METHOD,
};

export function whyNoRefund(payment: Payment): string | null {
  if (payment.closing === "void") return "This payment is being voided, which gives all of it back.";
  if (payment.statusReason === "manually_completed")
    return "It was marked as paid by hand at Stitch, which has no payment to refund. Send the customer a payout instead.";
  return METHODS[payment.method].whyNoRefund?.(payment) ?? null;
}

/** False for a payment whose status comes only in files or webhooks, so that there is nothing to ask. */
export function isPolled(row: Movement): boolean {
  return !("method" in row) || METHODS[row.method].polled;
}
